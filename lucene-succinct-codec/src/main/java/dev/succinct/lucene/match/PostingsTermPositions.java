// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;

/** Answers by walking the postings' positions, in any format. */
final class PostingsTermPositions extends TermPositions {
  private final float cost;

  PostingsTermPositions(SegmentTerms terms, boolean withImpacts) throws IOException {
    super(terms.postings(0, PostingsEnum.POSITIONS, withImpacts));
    cost = Costs.walk(terms.meanFreq(0));
  }

  @Override
  int countPart(int from, int to, int limit) throws IOException {
    int count = 0;
    for (int left = postings.freq(); left > 0 && count < limit; left--) {
      int position = postings.nextPosition();
      if (position >= to) {
        break;
      }
      count += position >= from ? 1 : 0;
    }
    return count;
  }

  @Override
  boolean liesInPart(int k, int from, int to) throws IOException {
    int position = -1;
    for (int left = k; left > 0 && position < to; left--) {
      position = postings.nextPosition();
    }
    return position >= from && position < to;
  }

  @Override
  public int position(int k) throws IOException {
    for (int left = k; left > 1; left--) {
      postings.nextPosition();
    }
    return postings.nextPosition();
  }

  @Override
  public float cost() {
    return cost;
  }
}
