// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.sweep;

import java.util.List;

/**
 * What was measured of one index.
 *
 * @param bits the redundancy: the bits of the index for each token
 */
record Point(Variant variant, double bits, Cost select, Cost rank) {
  /** The cost of one kind of query: its probes, and its time alone and in a batch. */
  record Cost(long worstProbes, double meanProbes, double nanos, double batchNanos) {}

  /** The points of one corpus. */
  record Series(String corpus, long length, int alphabetSize, List<Point> points) {}
}
