// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search.segment;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;

/** Counts a phrase by walking the positions of all its terms, in any format. */
final class PostingsPhraseCounter extends PhraseCounter {
  private final int[] distances;
  private final float cost;

  /** By term: the position last read, and how many are unread. */
  private final int[] current;

  private final int[] unread;

  PostingsPhraseCounter(Phrase phrase, SegmentTerms terms, boolean withImpacts) throws IOException {
    super(terms, phrase.order, PostingsEnum.POSITIONS, withImpacts);
    distances = phrase.positions;
    current = new int[postings.length];
    unread = new int[postings.length];
    float sum = 0;
    for (int term : phrase.order) {
      sum += Costs.walk(terms.meanFreq(term));
    }
    cost = sum;
  }

  @Override
  public boolean mayReach(int minCount) throws IOException {
    return postings[0].freq() >= minCount;
  }

  @Override
  public int count(int limit) throws IOException {
    for (int k = 1; k < postings.length; k++) {
      current[k] = -1;
      unread[k] = postings[k].freq();
    }
    int count = 0;
    for (int left = postings[0].freq(); left > 0 && count < limit; left--) {
      count += othersFollow(postings[0].nextPosition()) ? 1 : 0;
    }
    return count;
  }

  private boolean othersFollow(long start) throws IOException {
    for (int k = 1; k < postings.length; k++) {
      long wanted = start + distances[k];
      for (; current[k] < wanted && unread[k] > 0; unread[k]--) {
        current[k] = postings[k].nextPosition();
      }
      if (current[k] != wanted) {
        return false;
      }
    }
    return true;
  }

  @Override
  public float matchCost() {
    return cost;
  }
}
