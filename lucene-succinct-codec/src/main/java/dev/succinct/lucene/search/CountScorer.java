// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.match.OccurrenceCounter;
import java.io.IOException;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ImpactsDISI;
import org.apache.lucene.search.MaxScoreCache;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.similarities.Similarity;
import org.jspecify.annotations.Nullable;

/**
 * Matches documents whose count lies in a range, and scores that count as a frequency.
 *
 * <p>Counting is the second of two phases, so it is spared wherever another clause, a deletion or a
 * time-out rules a document out. Blocks and then single documents whose best possible score is not
 * competitive are passed over before it.
 */
final class CountScorer extends Scorer {
  private final OccurrenceCounter counter;
  private final DocIdSetIterator candidates;
  private final CountWeight weight;
  private final @Nullable NumericDocValues norms;
  private final @Nullable ImpactsDISI pruned;
  private final Similarity.SimScorer bounding;
  private final TwoPhaseIterator twoPhase;
  private final int minCount;
  private final int maxCount;

  private final int limit;

  private float minCompetitiveScore;
  private int count;

  CountScorer(CountWeight weight, OccurrenceCounter counter, @Nullable NumericDocValues norms)
      throws IOException {
    this.weight = weight;
    this.counter = counter;
    this.norms = norms;
    candidates = counter.candidates();
    minCount = weight.minCount;
    maxCount = weight.maxCount;
    limit = weight.limit();
    bounding = weight.bounding(counter);
    pruned =
        weight.scoreMode == ScoreMode.TOP_SCORES
            ? new ImpactsDISI(candidates, new MaxScoreCache(counter.impacts(), bounding))
            : null;
    twoPhase =
        new TwoPhaseIterator(pruned == null ? candidates : pruned) {
          @Override
          public boolean matches() throws IOException {
            return countMatches();
          }

          @Override
          public float matchCost() {
            return counter.matchCost();
          }
        };
  }

  private boolean countMatches() throws IOException {
    if (minCount > 1 && !counter.mayReach(minCount)) {
      return false;
    }
    if (minCompetitiveScore > 0 && score(bounding, (float) counter.bound()) < minCompetitiveScore) {
      return false;
    }
    count = counter.count(limit);
    return count >= minCount && count <= maxCount;
  }

  private float score(Similarity.SimScorer similarity, float frequency) throws IOException {
    return similarity.score(frequency, CountWeight.norm(norms, docID()));
  }

  @Override
  public float score() throws IOException {
    return score(weight.similarity, counter.frequency(docID(), count));
  }

  @Override
  public int docID() {
    return candidates.docID();
  }

  @Override
  public TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }

  @Override
  public DocIdSetIterator iterator() {
    return TwoPhaseIterator.asDocIdSetIterator(twoPhase);
  }

  @Override
  public void setMinCompetitiveScore(float minScore) {
    if (pruned != null) {
      minCompetitiveScore = minScore;
      pruned.setMinCompetitiveScore(minScore);
    }
  }

  @Override
  public int advanceShallow(int target) throws IOException {
    return pruned == null
        ? DocIdSetIterator.NO_MORE_DOCS
        : pruned.getMaxScoreCache().advanceShallow(target);
  }

  @Override
  public float getMaxScore(int upTo) throws IOException {
    return pruned == null ? Float.POSITIVE_INFINITY : pruned.getMaxScoreCache().getMaxScore(upTo);
  }
}
