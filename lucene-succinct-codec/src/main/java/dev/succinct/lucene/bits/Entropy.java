// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

/** Estimates that steer a writer, and so must be the same on every machine. */
public final class Entropy {
  private Entropy() {}

  /** Returns the binary logarithm of a positive number to within 0.002, in a few instructions. */
  public static float log2(float x) {
    int bits = Float.floatToRawIntBits(x);
    float fraction = (bits & 0x7F_FFFF) * 0x1p-23f;
    return (bits >> 23) - 127 + fraction * (1 + (1 - fraction) * (0.4229f - 0.1563f * fraction));
  }

  /** Returns the bits that an ideal code spends on a value that is {@code count} of a total. */
  public static double bits(long count, long total) {
    return count == 0 ? 0 : count * (double) log2((float) total / count);
  }
}
