// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.store;

import java.io.IOException;

/** Reads consecutive values that {@link BitOutput#writeGamma} wrote. */
public final class GammaReader {
  private final BitInput in;
  private long bit;

  /** Creates a reader that must {@link #seek} before it reads. */
  public GammaReader(BitInput in) {
    this.in = in;
  }

  /** Moves to a bit of the input. */
  public void seek(long bit) {
    this.bit = bit;
  }

  /** Returns the first bit that has not been read. */
  public long bit() {
    return bit;
  }

  /** Returns the next value, which must be below 2<sup>57</sup>. */
  public long next() throws IOException {
    long window = in.window(bit);
    int log = Long.numberOfTrailingZeros(window);
    long low;
    if (2 * log < BitInput.WINDOW) {
      low = (window >>> (log + 1)) & ((1L << log) - 1);
    } else if (log < BitInput.WINDOW) {
      low = in.read(bit + log + 1, log);
    } else {
      throw in.corrupt("no gamma code at bit " + bit);
    }
    bit += 2L * log + 1;
    return 1L << log | low;
  }
}
