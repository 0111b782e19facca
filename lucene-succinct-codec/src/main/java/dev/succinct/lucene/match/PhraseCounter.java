// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.ImpactsSource;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * Counts a phrase in the documents that hold some of its terms.
 *
 * <p>Pruning assumes, as Lucene's does, that a phrase is no more frequent than any of its terms.
 * That fails only where the first term is repeated at one position, since each copy is a match.
 */
abstract class PhraseCounter implements OccurrenceCounter {
  /** Lucene adds up a phrase's frequency in a float, which stops growing here. */
  private static final int MAX_FREQ = 1 << 24;

  final PostingsEnum[] postings;
  private final DocIdSetIterator candidates;
  private final int rarest;

  /** Opens the postings of the {@code chosen} slots. Only the rarest needs impacts. */
  PhraseCounter(SegmentTerms terms, int[] chosen, int flags, boolean withImpacts)
      throws IOException {
    int lead = 0;
    for (int k = 1; k < chosen.length; k++) {
      lead = terms.docFreq(chosen[k]) < terms.docFreq(chosen[lead]) ? k : lead;
    }
    rarest = lead;
    postings = new PostingsEnum[chosen.length];
    for (int k = 0; k < chosen.length; k++) {
      postings[k] = terms.postings(chosen[k], flags, withImpacts && k == rarest);
    }
    candidates =
        chosen.length == 1 ? postings[0] : ConjunctionUtils.intersectIterators(List.of(postings));
  }

  @Override
  public final DocIdSetIterator candidates() {
    return candidates;
  }

  @Override
  public final ImpactsSource impacts() {
    return (ImpactsSource) postings[rarest];
  }

  @Override
  public float frequency(int doc, int count) throws IOException {
    return asFrequency(count);
  }

  /** Returns the frequency that Lucene gives an exact phrase with so many matches. */
  static float asFrequency(int count) {
    return Math.min(count, MAX_FREQ);
  }

  @Override
  public final int bound() throws IOException {
    int bound = postings[0].freq();
    for (int k = 1; k < postings.length && bound > 1; k++) {
      bound = Math.min(bound, postings[k].freq());
    }
    return bound;
  }
}
