// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.store;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;

/** Appends bits to a byte stream, least significant first. */
public final class BitOutput {
  private final DataOutput out;
  private long pending;
  private long size;

  /** Writes to {@code out}, which has every bit only after {@link #finish}. */
  public BitOutput(DataOutput out) {
    this.out = out;
  }

  /** Appends {@code value}, which must fit in {@code width} bits, 0 to 64. */
  public void write(long value, int width) throws IOException {
    assert width == 64 || value >>> width == 0 : value + " in " + width + " bits";
    int used = (int) size & 63;
    pending |= value << used;
    size += width;
    if (used + width >= 64) {
      out.writeLong(pending);
      pending = used == 0 ? 0 : value >>> -used;
    }
  }

  /** Appends {@code count} zeros. */
  public void writeZeros(long count) throws IOException {
    for (; count > 64; count -= 64) {
      write(0, 64);
    }
    write(0, (int) count);
  }

  /** Appends {@code zeros} zeros and a one. */
  public void writeUnary(long zeros) throws IOException {
    if (zeros < 64) {
      write(1L << zeros, (int) zeros + 1);
    } else {
      writeZeros(zeros);
      write(1, 1);
    }
  }

  /** Appends a positive value in Elias's gamma code: its length in unary, then its lower bits. */
  public void writeGamma(long value) throws IOException {
    assert value > 0 : value;
    int log = 63 - Long.numberOfLeadingZeros(value);
    writeUnary(log);
    write(value ^ (1L << log), log);
  }

  /** Returns the number of bits that {@link #writeGamma} takes. */
  public static int gammaBits(long value) {
    return 127 - 2 * Long.numberOfLeadingZeros(value);
  }

  /** Returns the number of bits written. */
  public long size() {
    return size;
  }

  /** Pads to a whole byte and flushes. Nothing may be written afterwards. */
  public void finish() throws IOException {
    for (int left = (int) size & 63; left > 0; left -= 8) {
      out.writeByte((byte) pending);
      pending >>>= 8;
    }
  }
}
