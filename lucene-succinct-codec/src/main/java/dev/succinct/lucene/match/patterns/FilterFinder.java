// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.match.Progress;
import dev.succinct.lucene.pattern.syntax.Node;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps the matches that lie within a match of another pattern, or contain one.
 *
 * <p>Each start gets a <em>bound</em>. For {@code within} it is the last end of the other matches
 * that start no later, and a match must end by it. For {@code containing} it is the first end of
 * those that start no earlier, and a match must reach it. Of another word, only its own bound
 * counts, and that is remembered.
 */
final class FilterFinder extends Finder {
  private final Finder kept;
  private final Finder other;
  private final boolean within;
  private final boolean negated;
  private final long otherLength;
  private final Positions positions;
  private final Progress progress;

  /** The bound that allows nothing. */
  private final long none;

  private final Map<Long, Long> byWord = new HashMap<>();
  private final int[] otherLengths = new int[Long.SIZE];
  private final long[] bounds = new long[Long.SIZE];

  /** For {@code within}, the bound of all words before a position. */
  private long passed;

  private long passedBound;

  FilterFinder(
      Finder kept, Node.Filter filter, Finder other, Positions positions, Progress progress) {
    this.kept = kept;
    this.other = other;
    this.within = filter.within();
    this.negated = filter.negated();
    this.otherLength = filter.other().maxLength();
    this.positions = positions;
    this.progress = progress;
    none = within ? 0 : Long.MAX_VALUE;
  }

  @Override
  void reset() {
    kept.reset();
    other.reset();
    byWord.clear();
    passed = 0;
    passedBound = 0;
  }

  @Override
  void find(long base, long starts) throws IOException {
    size = 0;
    kept.find(base, starts);
    if (kept.size == 0) {
      return;
    }
    long bound =
        within ? before(base) : after(base, base + Long.SIZE + kept.lengths[kept.size - 1]);
    search(base);
    for (int n = 0; n < Long.SIZE; n++) {
      int bit = within ? n : Long.SIZE - 1 - n;
      bound = otherLengths[bit] == 0 ? bound : better(bound, base + bit + otherLengths[bit]);
      bounds[bit] = bound;
    }
    for (int k = 0; k < kept.size; k++) {
      long mask = 0;
      for (long left = kept.masks[k]; left != 0; left &= left - 1) {
        int bit = Long.numberOfTrailingZeros(left);
        long end = base + bit + kept.lengths[k];
        mask |= (within ? end <= bounds[bit] : end >= bounds[bit]) != negated ? 1L << bit : 0;
      }
      add(kept.lengths[k], mask);
    }
  }

  private long better(long a, long b) {
    return within ? Math.max(a, b) : Math.min(a, b);
  }

  /** Returns the bound of the words before one. */
  private long before(long base) throws IOException {
    if (passed > base) {
      passed = 0;
      passedBound = 0;
    }
    for (long at = positions.ceiling(Math.max(passed, base - otherLength));
        at < base;
        at = positions.ceiling((at | 63) + 1)) {
      passedBound = Math.max(passedBound, boundOf(at & ~63L));
    }
    passed = base;
    return passedBound;
  }

  /**
   * Returns the bound of the words after one, as far as it matters for matches that end by a limit.
   */
  private long after(long base, long limit) throws IOException {
    long bound = none;
    for (long at = positions.ceiling(base + Long.SIZE);
        at < Math.min(limit, bound);
        at = positions.ceiling((at | 63) + 1)) {
      bound = Math.min(bound, boundOf(at & ~63L));
    }
    return bound;
  }

  private long boundOf(long base) throws IOException {
    progress.visited(Long.SIZE);
    Long known = byWord.get(base);
    return known != null ? known : search(base);
  }

  /** Finds the other matches in a word, and returns its bound. */
  private long search(long base) throws IOException {
    other.find(base, -1L);
    other.extremes(within, otherLengths);
    long bound = none;
    for (long left = other.starts(); left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      bound = better(bound, base + bit + otherLengths[bit]);
    }
    byWord.put(base, bound);
    return bound;
  }
}
