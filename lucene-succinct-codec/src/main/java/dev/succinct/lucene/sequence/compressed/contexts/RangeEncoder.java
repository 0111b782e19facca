// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.contexts;

import dev.succinct.lucene.bits.store.BitOutput;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/**
 * An arithmetic coder for short blocks, each of which it ends in {@value #END_BITS} bits.
 *
 * <p>A block is a binary fraction. It is stored last digit first, so a reader that walks down from
 * the block's end loads several digits as one number. The reader runs {@value #RANGE_BITS} digits
 * ahead, into whatever lies before the block; the fraction decodes the same whatever that is.
 */
final class RangeEncoder {
  /** Between symbols, the width of the interval is a number of exactly so many bits. */
  static final int RANGE_BITS = 32;

  static final long FULL_RANGE = (1L << RANGE_BITS) - 1;
  static final int END_BITS = 2;

  /** Rounding then wastes at most a thousandth of a bit. */
  static final int MAX_PRECISION = 20;

  private byte[] digits = new byte[0];
  private int count;
  private long low;
  private long range = FULL_RANGE;

  /** Returns the number of digits that a range is short of. */
  static int missingDigits(long range) {
    return Long.numberOfLeadingZeros(range) - (Long.SIZE - RANGE_BITS);
  }

  /** Appends the value that has {@code [start, start + frequency)} of 2<sup>precision</sup>. */
  void encode(int start, int frequency, int precision) {
    long unit = range >>> precision;
    low += start * unit;
    range = frequency * unit;
    shiftOut(missingDigits(range));
  }

  /** Appends a value of {@code width} bits, all of which are equally likely. */
  void encodeBits(int value, int width) {
    for (int left = width; left > 0; left -= MAX_PRECISION) {
      int step = Math.min(left, MAX_PRECISION);
      encode(value >>> (left - step) & ((1 << step) - 1), 1, step);
    }
  }

  private void shiftOut(int shift) {
    if (low > FULL_RANGE) {
      low &= FULL_RANGE;
      int carry = count - 1;
      for (; digits[carry] == 1; carry--) {
        digits[carry] = 0;
      }
      digits[carry] = 1;
    }
    digits = ArrayUtil.grow(digits, count + shift);
    for (int k = 1; k <= shift; k++) {
      digits[count++] = (byte) ((low >>> (RANGE_BITS - k)) & 1);
    }
    low = (low << shift) & FULL_RANGE;
    range <<= shift;
  }

  /** Writes the block and starts the next. */
  void finishBlock(BitOutput bits) throws IOException {
    // The interval is at least half of the full range, so the next whole quarter lies inside it.
    low += FULL_RANGE >>> END_BITS;
    shiftOut(END_BITS);
    while (count > 0) {
      bits.write(digits[--count], 1);
    }
    low = 0;
    range = FULL_RANGE;
  }
}
