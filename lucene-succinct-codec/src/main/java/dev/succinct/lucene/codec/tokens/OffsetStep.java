// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

/**
 * How a token's character offsets follow from the token before: an anchor, the gap from there to
 * its start, and by how much its length exceeds its symbol's usual one. A step with a small gap and
 * excess has a number; {@link #ESCAPE} stands for any other.
 */
final class OffsetStep {
  /** The end of the token before. */
  static final int FROM_END = 0;

  /** The start of the token before: a stacked token. */
  static final int FROM_START = 1;

  /** Zero: a document's first token. */
  static final int FROM_ZERO = 2;

  private static final int GAP_BITS = 7;
  private static final int EXCESS_BITS = 4;
  private static final int MIN_GAP = -32;
  private static final int MIN_EXCESS = -8;

  static final int ESCAPE = 3 << (GAP_BITS + EXCESS_BITS);

  private OffsetStep() {}

  static int of(int anchor, long gap, long excess) {
    if ((gap - MIN_GAP) >>> GAP_BITS != 0 || (excess - MIN_EXCESS) >>> EXCESS_BITS != 0) {
      return ESCAPE;
    }
    return (anchor << GAP_BITS | (int) (gap - MIN_GAP)) << EXCESS_BITS
        | (int) (excess - MIN_EXCESS);
  }

  static int anchor(int step) {
    return step >>> (GAP_BITS + EXCESS_BITS);
  }

  static int gap(int step) {
    return ((step >>> EXCESS_BITS) & ((1 << GAP_BITS) - 1)) + MIN_GAP;
  }

  static int excess(int step) {
    return (step & ((1 << EXCESS_BITS) - 1)) + MIN_EXCESS;
  }
}
