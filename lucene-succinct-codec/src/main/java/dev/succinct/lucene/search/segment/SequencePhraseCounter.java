// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search.segment;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.PhraseOccurrences;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.jspecify.annotations.Nullable;

/**
 * Takes candidates from the postings that a {@link PhrasePlan} chose, and searches their tokens.
 */
final class SequencePhraseCounter extends PhraseCounter {
  private final Phrase phrase;
  private final SegmentTerms terms;
  private final FieldCursor field;
  private final PhrasePlan plan;

  /** Opened for the first candidate, since the symbol of a rare term costs a dictionary seek. */
  private @Nullable PhraseOccurrences occurrences;

  /** The postings of the term that the search looks for, if they are among those opened. */
  private @Nullable PostingsEnum anchor;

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
    return !field.isRegularField() || bound() >= minCount;
  }

  @Override
  public int count(int limit) throws IOException {
    PhraseOccurrences search = occurrences();
    search.reset(postings[0].docID(), anchor == null ? SequenceCursor.UNKNOWN : anchor.freq());
    terms.visited(field.documentEnd() - field.documentStart());
    return search.count(limit);
  }

  @Override
  public float matchCost() {
    return plan.searchCost;
  }
}
