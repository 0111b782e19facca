// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

/** A document and a position in one long: a place in the text as both formats know it. */
final class Hit {
  private Hit() {}

  static long of(int doc, int position) {
    return (long) doc << 32 | position;
  }

  static int doc(long hit) {
    return (int) (hit >>> 32);
  }

  static int position(long hit) {
    return (int) hit;
  }
}
