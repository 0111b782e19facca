// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Takes candidates from the postings that a {@link PhrasePlan} chose, and searches their tokens:
 * one document at a time, or a block of the {@link #lead}'s postings at a time.
 */
public final class SequencePhraseCounter extends PhraseCounter {
  /** Lucene hands over the frequencies of a block as floats. */
  private static final int EXACT_AS_FLOAT = 1 << 24;

  private final SegmentPhrase phrase;

  /** The postings of the anchor, if they are among those opened. */
  private final @Nullable PostingsEnum anchor;

  private final boolean looksAhead;
  private @Nullable Lookahead lookahead;
  private @Nullable PhraseBatch batch;

  /** Opens a counter, which {@code leads} if most of its candidates may be counted, one by one. */
  SequencePhraseCounter(SegmentPhrase phrase, boolean withImpacts, boolean leads)
      throws IOException {
    super(phrase.terms, phrase.plan.intersected, PostingsEnum.FREQS, withImpacts);
    this.phrase = phrase;
    PostingsEnum found = null;
    for (int k = 0; k < postings.length; k++) {
      found = phrase.plan.intersected[k] == phrase.plan.byTokens[0] ? postings[k] : found;
    }
    anchor = found;
    looksAhead = leads && Lookahead.suits(phrase);
  }

  PhraseBatch batch() throws IOException {
    if (batch == null) {
      batch = new PhraseBatch(phrase.compiled(), phrase.progress);
    }
    return batch;
  }

  @Override
  public float frequencyPerToken() {
    return phrase.frequencyPerToken();
  }

  @Override
  public boolean mayReach(int minCount) throws IOException {
    return minBound(minCount) == 1 || bound() >= minCount;
  }

  /** Returns the frequency that each slot has at least, where the phrase has {@code minCount}. */
  public int minBound(int minCount) {
    // A term that is repeated at one position can make a phrase more frequent than its others.
    return phrase.field.maxStack() == 1 ? minCount : 1;
  }

  @Override
  public int count(int limit) throws IOException {
    int doc = postings[0].docID();
    if (looksAhead) {
      lookahead = lookahead == null ? new Lookahead(phrase) : lookahead;
      int count = lookahead.count(doc, limit);
      if (count != SequenceCursor.UNKNOWN) {
        return count;
      }
    }
    PhraseOccurrences search =
        phrase.occurrences(doc, anchor == null ? SequenceCursor.UNKNOWN : anchor.freq());
    return phrase.count(doc, search.count(phrase.matchesNeeded(limit)));
  }

  @Override
  public float frequency(int doc, int count) throws IOException {
    return phrase.frequency(doc, count);
  }

  /** Returns the rarest slot's postings, for a caller that takes them in blocks. */
  public PostingsEnum lead() {
    return postings[0];
  }

  /** Decides whether a document is worth searching, given a bound on its count. */
  @FunctionalInterface
  public interface Worth {
    /** Tests the k-th document of a block, which will be the {@code kept}-th if it is. */
    boolean test(int k, int kept, int bound) throws IOException;
  }

  /**
   * Drops the documents of a block of the {@link #lead} that lack another of the plan's slots or
   * are not worth it, and counts the phrase in the rest.
   *
   * @param worth is asked only if the plan has other slots
   * @param counts receives each count, or any number from {@code limit} up if it is that high
   */
  public void count(DocAndFloatFeatureBuffer block, Worth worth, int limit, int[] counts)
      throws IOException {
    count(block, worth, limit, counts, false);
  }

  void count(DocAndFloatFeatureBuffer block, Worth worth, int limit, int[] counts, boolean keep)
      throws IOException {
    if (postings.length > 1) {
      intersect(block, worth, counts);
    } else {
      for (int k = 0; k < block.size; k++) {
        counts[k] = anchorFrequency(block.features[k]);
      }
    }
    if (block.size > 0) {
      batch().count(block.docs, counts, block.size, phrase.matchesNeeded(limit), keep);
    }
    for (int k = 0; !phrase.shape.isExact() && k < block.size; k++) {
      counts[k] = phrase.count(block.docs[k], counts[k]);
    }
  }

  private void intersect(DocAndFloatFeatureBuffer block, Worth worth, int[] anchorFrequencies)
      throws IOException {
    int kept = 0;
    for (int k = 0; k < block.size; k++) {
      int doc = block.docs[k];
      int bound = boundWithOthers(doc, (int) block.features[k]);
      if (bound > 0 && worth.test(k, kept, bound)) {
        block.docs[kept] = doc;
        anchorFrequencies[kept++] =
            anchor == null || anchor.equals(lead())
                ? anchorFrequency(block.features[k])
                : anchor.freq();
      }
    }
    block.size = kept;
  }

  private int anchorFrequency(float leadFreq) {
    return lead().equals(anchor) && leadFreq < EXACT_AS_FLOAT
        ? (int) leadFreq
        : SequenceCursor.UNKNOWN;
  }

  /** Moves the other slots to a document, and returns the least frequency of any in it. */
  private int boundWithOthers(int doc, int leadFreq) throws IOException {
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

  @Override
  public float matchCost() {
    return phrase.plan.searchCost;
  }
}
