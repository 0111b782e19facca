// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/**
 * Counts a phrase in documents that lie close together. It marks the anchors in their whole span,
 * in one run through memory. If the filter decides, a count is the difference of two ranks over the
 * marks, with no branch for a document or a match.
 */
final class PhraseSweep {
  /** The longest span, whose marks still fit a processor's first cache. */
  static final int MAX_SPAN = 1 << 17;

  private final CompiledPhrase phrase;
  private final SlotFilter filter;
  private final Tally tally;

  /** A bit for each offset from {@link #first} on, and the number of ones before each word. */
  private long[] marks = new long[0];

  private int[] before = new int[0];
  private long first;

  /** The documents that have a candidate, and the first of each. */
  private int[] doubtful = new int[0];

  private int[] candidates = new int[0];

  PhraseSweep(CompiledPhrase phrase, Tally tally) {
    this.phrase = phrase;
    this.filter = phrase.filter;
    this.tally = tally;
  }

  /** Searches the anchors in {@code [starts[k], ends[k])}, for each k in {@code [from, to)}. */
  void count(long[] starts, long[] ends, int from, int to) throws IOException {
    int[] counts = tally.counts;
    first = starts[from];
    long last = first;
    for (int k = to - 1; k >= from && last == first; k--) {
      last = ends[k] > starts[k] ? ends[k] : first;
    }
    mark((int) (last - first), (int) (ends[to - 1] - first));
    for (int k = from; k < to; k++) {
      counts[k] = rank((int) (ends[k] - first)) - rank((int) (starts[k] - first));
    }
    if (!tally.takesCounts()) {
      confirm(starts, from, to);
    }
  }

  /** Marks so many anchors, with zeros up to {@code span}. */
  private void mark(int length, int span) throws IOException {
    int words = (span >>> 6) + 1;
    marks = ArrayUtil.growNoCopy(marks, words);
    before = ArrayUtil.growNoCopy(before, words);
    int word = 0;
    int total = 0;
    for (int left = length; left > 0; left -= SequenceCursor.MAX_WINDOW) {
      int count = Math.min(left, SequenceCursor.MAX_WINDOW);
      filter.mark(first + ((long) word << 6), count);
      long[] window = filter.masks;
      if (tally.takesCounts()) {
        phrase.dropGaps(first + ((long) word << 6), window, (count + 63) >>> 6);
      }
      for (int k = 0; k < (count + 63) >>> 6; k++) {
        marks[word] = window[k];
        before[word++] = total;
        total += Long.bitCount(window[k]);
      }
    }
    for (; word < words; word++) {
      marks[word] = 0;
      before[word] = total;
    }
  }

  private int rank(int offset) {
    return before[offset >>> 6] + Long.bitCount(marks[offset >>> 6] & ((1L << offset) - 1));
  }

  /** Returns the first candidate from {@code offset} on. There must be one. */
  private int next(int offset) {
    int word = offset >>> 6;
    long mask = marks[word] & (-1L << offset);
    while (mask == 0) {
      mask = marks[++word];
    }
    return word << 6 | Long.numberOfTrailingZeros(mask);
  }

  /** Turns counts of candidates into counts of matches. */
  private void confirm(long[] starts, int from, int to) throws IOException {
    int[] counts = tally.counts;
    doubtful = ArrayUtil.growNoCopy(doubtful, to - from);
    candidates = ArrayUtil.growNoCopy(candidates, to - from);
    int size = 0;
    for (int k = from; k < to; k++) {
      doubtful[size] = k;
      size += -counts[k] >>> 31;
    }
    for (int n = 0; n < size; n++) {
      candidates[n] = next((int) (starts[doubtful[n]] - first));
    }
    for (int n = 0; n < size; n++) {
      phrase.prefetch(first + candidates[n]);
    }
    for (int n = 0; n < size; n++) {
      int k = doubtful[n];
      int left = counts[k];
      counts[k] = 0;
      for (int offset = candidates[n]; ; offset = next(offset + 1)) {
        tally.add(k, first + offset);
        if (--left <= 0 || !tally.isOpen(k)) {
          break;
        }
      }
    }
  }
}
