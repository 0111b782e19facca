// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search.segment;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.PhraseBatch;
import dev.succinct.lucene.codec.field.PhraseOccurrences;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.jspecify.annotations.Nullable;

/**
 * Takes candidates from the postings that a {@link PhrasePlan} chose, and searches their tokens.
 */
public final class SequencePhraseCounter extends PhraseCounter {
  /** Lucene hands over the frequencies of a block as floats. */
  private static final int EXACT_AS_FLOAT = 1 << 24;

  private final Phrase phrase;
  private final SegmentTerms terms;
  private final FieldCursor field;
  private final PhrasePlan plan;

  /** Opened for the first candidate, since the symbol of a rare term costs a dictionary seek. */
  private @Nullable PhraseOccurrences occurrences;

  /** The postings of the term that the search looks for, if they are among those opened. */
  private @Nullable PostingsEnum anchor;

  private @Nullable PhraseBatch batch;

  SequencePhraseCounter(
      Phrase phrase, SegmentTerms terms, FieldCursor field, PhrasePlan plan, boolean withImpacts)
      throws IOException {
    super(terms, plan.intersected, PostingsEnum.FREQS, withImpacts);
    this.phrase = phrase;
    this.terms = terms;
    this.field = field;
    this.plan = plan;
  }

  private PhraseOccurrences occurrences() throws IOException {
    if (occurrences == null) {
      occurrences = new PhraseOccurrences(field, phrase.symbols(terms, field), phrase.positions);
      Term anchorTerm = terms.term(phrase.order[occurrences.anchor()]);
      for (int k = 0; k < postings.length; k++) {
        if (terms.term(plan.intersected[k]).equals(anchorTerm)) {
          anchor = postings[k];
        }
      }
    }
    return occurrences;
  }

  @Override
  public boolean mayReach(int minCount) throws IOException {
    return bound() >= minBound(minCount);
  }

  /** Returns the frequency that each term has at least, where the phrase has {@code minCount}. */
  public int minBound(int minCount) {
    // A term that is repeated at one position can make a phrase more frequent than its others.
    return field.isRegularField() ? minCount : 1;
  }

  @Override
  public int count(int limit) throws IOException {
    PhraseOccurrences search = occurrences();
    search.reset(postings[0].docID(), anchor == null ? SequenceCursor.UNKNOWN : anchor.freq());
    terms.visited(field.documentEnd() - field.documentStart());
    return search.count(limit);
  }

  /**
   * Returns the rarest term's postings, for a caller that goes through them in place of the
   * candidates.
   */
  public PostingsEnum lead() {
    return postings[0];
  }

  /** Returns whether the plan intersects no other term with the lead. */
  public boolean leadIsAlone() {
    return postings.length == 1;
  }

  /**
   * Moves the other terms to a document of the lead, and returns {@link #bound}, or 0 if one lacks
   * it.
   */
  public int boundWithOthers(int doc, int leadFreq) throws IOException {
    int bound = leadFreq;
    for (int k = 1; k < postings.length; k++) {
      PostingsEnum other = postings[k];
      if ((other.docID() < doc ? other.advance(doc) : other.docID()) != doc) {
        return 0;
      }
      bound = bound > 1 ? Math.min(bound, other.freq()) : bound;
    }
    return bound;
  }

  /** Returns the anchor's frequency in that document, if it is known. */
  public int anchorFrequency(int leadFreq) throws IOException {
    occurrences();
    if (anchor == null) {
      return SequenceCursor.UNKNOWN;
    } else if (!anchor.equals(postings[0])) {
      return anchor.freq();
    }
    return leadFreq < EXACT_AS_FLOAT ? leadFreq : SequenceCursor.UNKNOWN;
  }

  /** Counts in several documents, as {@link PhraseBatch#count} does. */
  public void count(int[] docs, int[] counts, int size, int limit) throws IOException {
    if (batch == null) {
      batch = new PhraseBatch(field, occurrences(), terms::visited);
    }
    batch.count(docs, counts, size, limit);
  }

  @Override
  public float matchCost() {
    return plan.searchCost;
  }
}
