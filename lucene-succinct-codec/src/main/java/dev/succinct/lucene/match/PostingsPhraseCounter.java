// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import java.io.IOException;
import java.util.stream.IntStream;
import org.apache.lucene.index.PostingsEnum;

/** Counts an exact phrase by walking the positions of all its slots, in any format. */
final class PostingsPhraseCounter extends PhraseCounter {
  private final PhraseShape shape;
  private final PostingsEnum first;
  private final float cost;
  private final float perToken;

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
    cost = cost(shape, terms);
    perToken =
        shape.frequencyPerToken(
            terms.hasSequence() ? terms.openSequence().maxStack() : Integer.MAX_VALUE);
  }

  /** Returns the {@link #matchCost} of walking a document. */
  static float cost(PhraseShape shape, SegmentTerms terms) {
    float sum = 0;
    for (int slot = 0; slot < shape.slots.length; slot++) {
      sum += Costs.walk(terms.meanFreq(slot));
    }
    return sum;
  }

  @Override
  public float frequencyPerToken() {
    return perToken;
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
    int lead = shape.first;
    if (unread[lead] == 0) {
      return -1;
    }
    unread[lead]--;
    current[lead] = first.nextPosition();
    long origin = (long) current[lead] - shape.positions[lead];
    // Each slot in turn is brought up to the origin, and moves it if it overshoots.
    for (int k = lead, agreed = 1; agreed < postings.length; ) {
      k = k + 1 == postings.length ? 0 : k + 1;
      long wanted = origin + shape.positions[k];
      if (!advance(k, wanted)) {
        return -1;
      }
      agreed = current[k] == wanted ? agreed + 1 : 1;
      origin += current[k] - wanted;
    }
    return current[lead];
  }

  /** Moves a slot to its first position from {@code target} on; returns false if it has none. */
  private boolean advance(int slot, long target) throws IOException {
    PostingsEnum positions = postings[slot];
    int position = current[slot];
    int left = unread[slot];
    for (; position < target && left > 0; left--) {
      position = positions.nextPosition();
    }
    current[slot] = position;
    unread[slot] = left;
    return position >= target;
  }

  @Override
  public float matchCost() {
    return cost;
  }
}
