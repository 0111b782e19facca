// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import org.apache.lucene.util.BitUtil;

/** Compares eight bytes at a time within an ordinary word. */
final class SwarKernel implements ScanKernel {
  /** Multiplying by this moves the highest bit of byte k to bit 56 + k. */
  private static final long GATHER = 0x0002040810204081L;

  @Override
  public long match(byte[] bytes, int offset, byte value) {
    long pattern = (value & 0xFFL) * Words.LOW_BITS;
    long mask = 0;
    for (int k = 0; k < 64; k += 8) {
      long difference = (long) BitUtil.VH_LE_LONG.get(bytes, offset + k) ^ pattern;
      // Adding 0x7F carries into the highest bit of a byte unless its lower seven are zero.
      long unequal = ((difference & ~Words.HIGH_BITS) + ~Words.HIGH_BITS) | difference;
      mask |= (((~unequal & Words.HIGH_BITS) * GATHER) >>> 56) << k;
    }
    return mask;
  }

  @Override
  public String toString() {
    return "SWAR";
  }
}
