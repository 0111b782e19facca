// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;

/** Reads numbers that were written in unary: so many zeros, then a one. */
public final class Unary {
  private static final int STEP = 56;
  private static final long STEP_MASK = (1L << STEP) - 1;

  private Unary() {}

  /** Returns the number at {@code bit}, which must end by the bit {@code end}. */
  public static long read(BitInput in, long bit, long end) throws IOException {
    long word = in.window(bit);
    return word != 0 ? Long.numberOfTrailingZeros(word) : skip(in, bit, 1, end) - bit - 1;
  }

  /**
   * Returns the bit that follows {@code count} numbers from {@code bit} on. They must end by the
   * bit {@code end}. Their sum is the distance covered, less {@code count}.
   */
  public static long skip(BitInput in, long bit, int count, long end) throws IOException {
    if (count == 0) {
      return bit;
    }
    for (long at = bit; at < end; at += STEP) {
      long word = in.window(at) & STEP_MASK;
      int ones = Long.bitCount(word);
      if (count <= ones) {
        return at + Words.select(word, count - 1) + 1;
      }
      count -= ones;
    }
    throw in.corrupt("the unary numbers at bit " + bit + " end early");
  }
}
