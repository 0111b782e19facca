// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.core;

import java.io.IOException;

/** Stretches of one occurrence each: a rank to find the first, then a select for each. */
final class SelectStretches extends Stretches {
  private final RankSelect index;
  private int current = -1;

  /** The occurrence with this number stands at {@code next}, and none in {@code [clear, next)}. */
  private long number;

  private long clear;
  private long next;

  SelectStretches(RankSelect index) {
    this.index = index;
  }

  @Override
  public boolean advance(int symbol, long from, long to) throws IOException {
    if (symbol != current || from < clear || from > next) {
      number = symbol == current && from - 1 == next ? number + 1 : index.rank(symbol, from) + 1;
      long found = index.select(symbol, number);
      current = symbol;
      clear = from;
      // A damaged index may answer with an earlier offset; callers must still move forwards.
      next = found < from ? Long.MAX_VALUE : found;
    }
    start = next;
    end = next + 1;
    return next < to;
  }

  @Override
  public int occurrences() {
    return 1;
  }
}
