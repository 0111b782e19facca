// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.sort;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** Records on the heap, with a stable radix sort that skips the bits on which all keys agree. */
final class RecordBuffer {
  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private final boolean hasExtra;
  private final BytesRefBuilder extras = new BytesRefBuilder();
  private long[] keys = new long[16];
  private long[] values = new long[16];
  private int[] extraEnds = new int[16];
  private int[] order = new int[0];
  private long[] spareKeys = new long[0];
  private int[] spareOrder = new int[0];
  private int size;

  RecordBuffer(boolean hasExtra) {
    this.hasExtra = hasExtra;
  }

  int size() {
    return size;
  }

  int extraBytes() {
    return extras.length();
  }

  void add(long key, long value, BytesRef extra) {
    if (size == keys.length) {
      keys = ArrayUtil.growExact(keys, 2 * size);
    }
    if (size == values.length) {
      values = ArrayUtil.growExact(values, 2 * size);
    }
    if (hasExtra) {
      extras.append(extra);
      extraEnds = ArrayUtil.grow(extraEnds, size + 1);
      extraEnds[size] = extras.length();
    }
    keys[size] = key;
    values[size++] = value;
  }

  /** Sorts the records and empties the buffer. The cursor is valid until the next is added. */
  Records drain() {
    sort();
    // In a loop of their own, these scattered loads overlap.
    for (int i = 0; i < size; i++) {
      spareKeys[i] = values[order[i]];
    }
    int count = size;
    size = 0;
    extras.clear();
    return new Records() {
      private int upto;

      @Override
      public boolean next() {
        if (upto == count) {
          return false;
        }
        key = keys[upto];
        value = spareKeys[upto++];
        if (hasExtra) {
          int index = order[upto - 1];
          extra.bytes = extras.bytes();
          extra.offset = index == 0 ? 0 : extraEnds[index - 1];
          extra.length = extraEnds[index] - extra.offset;
        }
        return true;
      }
    };
  }

  private void sort() {
    if (order.length < size) {
      order = new int[keys.length];
      spareOrder = new int[keys.length];
      spareKeys = new long[keys.length];
    }
    long differing = 0;
    for (int i = 0; i < size; i++) {
      order[i] = i;
      differing |= keys[i] ^ keys[0];
    }
    int[] starts = new int[DIGIT_MASK + 1];
    while (differing != 0) {
      int shift = Long.numberOfTrailingZeros(differing);
      sortByDigit(shift, starts);
      differing &= ~((long) DIGIT_MASK << shift);
    }
  }

  private void sortByDigit(int shift, int[] starts) {
    long[] fromKeys = keys;
    int[] fromOrder = order;
    long[] toKeys = spareKeys;
    int[] toOrder = spareOrder;
    Arrays.fill(starts, 0);
    for (int i = 0; i < size; i++) {
      starts[(int) (fromKeys[i] >>> shift) & DIGIT_MASK]++;
    }
    for (int digit = 0, sum = 0; digit <= DIGIT_MASK; digit++) {
      int count = starts[digit];
      starts[digit] = sum;
      sum += count;
    }
    for (int i = 0; i < size; i++) {
      int to = starts[(int) (fromKeys[i] >>> shift) & DIGIT_MASK]++;
      toKeys[to] = fromKeys[i];
      toOrder[to] = fromOrder[i];
    }
    keys = toKeys;
    order = toOrder;
    spareKeys = fromKeys;
    spareOrder = fromOrder;
  }
}
