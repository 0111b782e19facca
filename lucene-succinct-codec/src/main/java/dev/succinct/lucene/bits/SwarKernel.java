// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;

/** Compares eight bytes at a time within an ordinary word. */
final class SwarKernel implements ScanKernel {
  /** Multiplying by this moves the highest bit of byte k to bit 56 + k. */
  private static final long GATHER = 0x0002040810204081L;

  private static long spread(byte value) {
    return (value & 0xFFL) * Words.LOW_BITS;
  }

  /** Returns a bit for each byte of a word that is zero. */
  private static long zeroBytes(long word) {
    // Adding 0x7F carries into the highest bit of a byte unless its lower seven are zero.
    long nonZero = ((word & ~Words.HIGH_BITS) + ~Words.HIGH_BITS) | word;
    return ((~nonZero & Words.HIGH_BITS) * GATHER) >>> 56;
  }

  @Override
  public long mask(BitInput in, long offset, byte value) throws IOException {
    return word(in, offset, spread(value));
  }

  @Override
  public void match(BitInput in, long offset, byte value, int count, long[] masks)
      throws IOException {
    long pattern = spread(value);
    for (int at = 0; at < count; at += 64) {
      masks[at >>> 6] = ScanKernel.clip(word(in, offset + at, pattern), count - at);
    }
  }

  @Override
  public void matchSlices(
      BitInput in, long offset, int width, int value, int lowest, int groups, long[] masks)
      throws IOException {
    for (int word = 0; word < groups * SLICE_WORDS; word += SLICE_WORDS) {
      long first = -1L;
      long second = -1L;
      long third = -1L;
      long fourth = -1L;
      for (int bit = lowest; bit < width; bit++) {
        long at = offset + ((long) word * width + (long) bit * SLICE_WORDS) * Long.BYTES;
        long flip = (value >>> bit & 1) - 1L;
        first &= in.readLong(at) ^ flip;
        second &= in.readLong(at + Long.BYTES) ^ flip;
        third &= in.readLong(at + 2 * Long.BYTES) ^ flip;
        fourth &= in.readLong(at + 3 * Long.BYTES) ^ flip;
      }
      masks[word] |= first;
      masks[word + 1] |= second;
      masks[word + 2] |= third;
      masks[word + 3] |= fourth;
    }
  }

  @Override
  public int count(BitInput in, long offset, byte value, int count) throws IOException {
    long pattern = spread(value);
    int found = 0;
    for (int at = 0; at < count; at += 64) {
      found += Long.bitCount(ScanKernel.clip(word(in, offset + at, pattern), count - at));
    }
    return found;
  }

  private static long word(BitInput in, long offset, long pattern) throws IOException {
    long mask = 0;
    for (int k = 0; k < 64; k += 8) {
      mask |= zeroBytes(in.readLong(offset + k) ^ pattern) << k;
    }
    return mask;
  }

  @Override
  public boolean match(
      BitInput in, long offset, byte value, long otherOffset, byte other, int count, long[] masks)
      throws IOException {
    long pattern = spread(value);
    long otherPattern = spread(other);
    long any = 0;
    for (int at = 0; at < count; at += 64) {
      long mask = 0;
      for (int k = 0; k < 64; k += 8) {
        long first = in.readLong(offset + at + k) ^ pattern;
        long second = in.readLong(otherOffset + at + k) ^ otherPattern;
        mask |= zeroBytes(first | second) << k;
      }
      mask = ScanKernel.clip(mask, count - at);
      masks[at >>> 6] = mask;
      any |= mask;
    }
    return any != 0;
  }

  @Override
  public String toString() {
    return "SWAR";
  }
}
