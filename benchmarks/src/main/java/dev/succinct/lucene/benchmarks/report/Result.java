// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.report;

import dev.succinct.lucene.benchmarks.workload.Band;

/**
 * Our figure beside a rival's, both from one run.
 *
 * @param line what was compared
 * @param band the queries that the figures are for
 */
public record Result(Line line, Band band, Unit unit, double rival, double ours) {
  /** What a line of the table compares. */
  public record Line(Row row, String work, String rival, String corpus) {}

  /** Returns how many times as fast we are for a speed, and else how many times as costly. */
  double ratio() {
    return unit.isSpeed() ? rival / ours : ours / rival;
  }
}
