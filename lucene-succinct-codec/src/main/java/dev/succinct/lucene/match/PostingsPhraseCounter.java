// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import java.io.IOException;
import java.util.stream.IntStream;
import org.apache.lucene.index.PostingsEnum;

/** Counts an exact phrase of single terms by walking the positions of all, in any format. */
final class PostingsPhraseCounter extends PhraseCounter {
  private final PhraseShape shape;
  private final PostingsEnum first;
  private final float cost;

  /** By slot: the position last read, and how many are unread. */
  private final int[] current;

  private final int[] unread;

  PostingsPhraseCounter(PhraseShape shape, SegmentTerms terms, boolean withImpacts)
      throws IOException {
    super(
        terms,
        IntStream.range(0, shape.slots.length).toArray(),
        PostingsEnum.POSITIONS,
        withImpacts);
    this.shape = shape;
    first = postings[shape.first];
    current = new int[postings.length];
    unread = new int[postings.length];
    float sum = 0;
    for (int slot = 0; slot < postings.length; slot++) {
      sum += Costs.walk(terms.meanFreq(slot));
    }
    cost = sum;
  }

  @Override
  public boolean mayReach(int minCount) throws IOException {
    return first.freq() >= minCount;
  }

  @Override
  public int count(int limit) throws IOException {
    startDocument();
    int count = 0;
    while (count < limit && nextMatch() >= 0) {
      count++;
    }
    return count;
  }

  /** Starts on the document of the candidates, once. */
  void startDocument() throws IOException {
    for (int k = 0; k < postings.length; k++) {
      current[k] = -1;
      unread[k] = postings[k].freq();
    }
  }

  /** Returns the first position of the next match, or -1. */
  int nextMatch() throws IOException {
    while (unread[shape.first] > 0) {
      unread[shape.first]--;
      current[shape.first] = first.nextPosition();
      if (othersFollow((long) current[shape.first] - shape.positions[shape.first])) {
        return current[shape.first];
      }
    }
    return -1;
  }

  private boolean othersFollow(long origin) throws IOException {
    for (int k = 0; k < postings.length; k++) {
      long wanted = origin + shape.positions[k];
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
