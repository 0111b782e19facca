// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import java.io.IOException;

/** Keeps the longest match at each start that no kept match covers. Words must come in order. */
final class LongestFinder extends Finder {
  private final Finder all;
  private final int[] longest = new int[Long.SIZE];

  /** The position after the last match kept. */
  private long free;

  LongestFinder(Finder all) {
    this.all = all;
  }

  @Override
  void reset() {
    all.reset();
    free = 0;
  }

  @Override
  void find(long base, long starts) throws IOException {
    size = 0;
    if (free - base >= Long.SIZE) {
      return;
    }
    all.find(base, starts & -1L << Math.max(0, free - base));
    if (all.size == 0) {
      return;
    }
    all.extremes(true, longest);
    long kept = 0;
    for (long left = all.starts(); left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      if (base + bit >= free) {
        kept |= 1L << bit;
        free = base + bit + longest[bit];
      }
    }
    for (int k = 0; k < all.size; k++) {
      long mask = 0;
      for (long left = all.masks[k] & kept; left != 0; left &= left - 1) {
        mask |=
            longest[Long.numberOfTrailingZeros(left)] == all.lengths[k]
                ? Long.lowestOneBit(left)
                : 0;
      }
      add(all.lengths[k], mask);
    }
  }
}
