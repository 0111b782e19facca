// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.contexts;

import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;

/** Reads a block of a {@link RangeEncoder}, from its end down. For one thread. */
final class RangeDecoder {
  private final BitInput in;

  /** The digits from this bit up have been read. */
  private long bit;

  /** The width of the interval, and the distance of the block's fraction from its low end. */
  private long range;

  private long code;

  RangeDecoder(BitInput in) {
    this.in = in;
  }

  /** Starts the block that ends before a bit. */
  void start(long end) throws IOException {
    bit = end - RangeEncoder.RANGE_BITS;
    code = in.read(bit, RangeEncoder.RANGE_BITS);
    range = RangeEncoder.FULL_RANGE;
  }

  /** Returns whether {@link #peek} is below {@code end}, without its division. */
  boolean isBelow(long end, int precision) {
    return code < end * (range >>> precision);
  }

  /** Returns a point, out of 2<sup>precision</sup>, in the share of the next value. */
  long peek(int precision) {
    return code / (range >>> precision);
  }

  /** Passes the next value, whose share is {@code [start, end)}. */
  void pass(long start, long end, int precision) throws IOException {
    if (end <= start || end > 1L << precision) {
      throw in.corrupt("a value has [" + start + ", " + end + ") of " + (1L << precision));
    }
    long unit = range >>> precision;
    long narrowed = (end - start) * unit;
    int shift = RangeEncoder.missingDigits(narrowed);
    bit -= shift;
    range = narrowed << shift;
    code = (code - start * unit) << shift | (in.window(bit) & ((1L << shift) - 1));
  }

  /** Reads what {@link RangeEncoder#encodeBits} wrote. */
  int readBits(int width) throws IOException {
    int value = 0;
    for (int left = width; left > 0; left -= RangeEncoder.MAX_PRECISION) {
      int step = Math.min(left, RangeEncoder.MAX_PRECISION);
      long digits = peek(step);
      pass(digits, digits + 1, step);
      value = value << step | (int) digits;
    }
    return value;
  }
}
