// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.match.Progress;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * Finds the matches that start in one word of a document's positions. The result has, for each
 * length that occurs, the mask of the starts. So no match can be listed twice, and they are counted
 * 64 at a time.
 */
abstract class Finder {
  /** The lengths, rising, and their masks, of which none is empty. */
  int[] lengths = new int[2];

  long[] masks = new long[2];
  int size;

  /** Forgets what is known of the document, for another or for a new start. */
  void reset() {}

  /** Finds the matches from some starts, a mask from a multiple of 64 on. */
  abstract void find(long base, long starts) throws IOException;

  final void add(int length, long mask) {
    if (mask != 0) {
      if (size == masks.length) {
        masks = ArrayUtil.grow(masks);
        lengths = Arrays.copyOf(lengths, masks.length);
      }
      lengths[size] = length;
      masks[size++] = mask;
    }
  }

  /** Returns the mask of the starts that have a match. */
  final long starts() {
    long any = 0;
    for (int k = 0; k < size; k++) {
      any |= masks[k];
    }
    return any;
  }

  final long count() {
    long count = 0;
    for (int k = 0; k < size; k++) {
      count += Long.bitCount(masks[k]);
    }
    return count;
  }

  /** Sets, for each start, the length of its longest match or its shortest, or 0 if it has none. */
  final void extremes(boolean longest, int[] byStart) {
    Arrays.fill(byStart, 0);
    long open = -1L;
    for (int n = 0; n < size; n++) {
      int k = longest ? size - 1 - n : n;
      for (long left = masks[k] & open; left != 0; left &= left - 1) {
        byStart[Long.numberOfTrailingZeros(left)] = lengths[k];
      }
      open &= ~masks[k];
    }
  }

  /** Opens a pattern. */
  static Finder of(PatternPlan plan, Positions positions) {
    boolean longest = plan.pattern.pattern.isLongest();
    Finder all = of(plan.pattern.root, positions, longest, plan.progress);
    return longest ? new LongestFinder(all) : all;
  }

  private static Finder of(
      CompiledPattern.Part part, Positions positions, boolean exact, Progress progress) {
    return switch (part) {
      case CompiledPattern.Plain plain ->
          new ProgramFinder(plain.program(), positions, exact, progress);
      case CompiledPattern.Filtered filtered ->
          new FilterFinder(
              of(filtered.kept(), positions, true, progress),
              filtered.filter(),
              of(filtered.other(), positions, true, progress),
              positions,
              progress);
    };
  }
}
