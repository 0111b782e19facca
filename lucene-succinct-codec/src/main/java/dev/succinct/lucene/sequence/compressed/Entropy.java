// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

/** Estimates that steer a writer, and so must be the same on every machine. */
final class Entropy {
  private static final double LN_2 = StrictMath.log(2);

  private Entropy() {}

  static double log2(double x) {
    return StrictMath.log(x) / LN_2;
  }

  /** Returns the bits of an ideal code for a string with the counts at {@code [from, to)}. */
  static double bits(long[] counts, int from, int to) {
    long total = 0;
    for (int k = from; k < to; k++) {
      total += counts[k];
    }
    double bits = 0;
    for (int k = from; k < to; k++) {
      bits += counts[k] == 0 ? 0 : counts[k] * log2((double) total / counts[k]);
    }
    return bits;
  }
}
