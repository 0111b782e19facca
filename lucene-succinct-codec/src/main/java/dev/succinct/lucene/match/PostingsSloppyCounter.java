// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;

/** Has Lucene's matcher walk the positions of a sloppy phrase, which counts 1 where it matches. */
final class PostingsSloppyCounter extends PhraseCounter {
  private final PhraseShape shape;
  private final Scorer scorer;
  private final TwoPhaseIterator matcher;
  private final float cost;

  PostingsSloppyCounter(PhraseShape shape, SegmentTerms terms, boolean withImpacts)
      throws IOException {
    super(
        terms,
        IntStream.range(0, shape.slots.length).toArray(),
        PostingsEnum.POSITIONS,
        withImpacts);
    this.shape = shape;
    scorer = SloppyFrequency.scorer(shape, postings, terms.leaf());
    matcher = Objects.requireNonNull(scorer.twoPhaseIterator());
    cost = PostingsPhraseCounter.cost(shape, terms);
  }

  @Override
  public float frequencyPerToken() {
    return shape.frequencyPerToken(1);
  }

  @Override
  public boolean mayReach(int minCount) {
    return minCount <= 1;
  }

  @Override
  public int count(int limit) throws IOException {
    return matcher.matches() ? 1 : 0;
  }

  @Override
  public float frequency(int doc, int count) throws IOException {
    return scorer.score();
  }

  @Override
  public float matchCost() {
    return cost;
  }
}
