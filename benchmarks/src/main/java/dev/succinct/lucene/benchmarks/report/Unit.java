// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** What a result counts. Less is always better. */
public enum Unit {
  /** Nanoseconds a query. */
  QUERY_NANOS("the speed"),
  /** Nanoseconds of indexing a token. */
  TOKEN_NANOS("the time"),
  /** Bits a token. */
  BITS("the size"),
  BYTES("the heap");

  private final String compared;

  Unit(String compared) {
    this.compared = compared;
  }

  /** Returns whether a ratio is the rival's value over ours, so that more is better. */
  boolean isSpeed() {
    return this == QUERY_NANOS;
  }

  String formatRatio(double ratio) {
    return round(ratio) + "× " + compared;
  }

  String format(double value) {
    return switch (this) {
      case QUERY_NANOS -> formatNanos(value);
      case TOKEN_NANOS -> formatNanos(value) + " a token";
      case BITS -> round(value) + " bits";
      case BYTES -> value < 1e6 ? round(value / 1e3) + " kB" : round(value / 1e6) + " MB";
    };
  }

  private static String formatNanos(double nanos) {
    if (nanos < 1e3) {
      return round(nanos) + " ns";
    }
    return nanos < 1e6 ? round(nanos / 1e3) + " µs" : round(nanos / 1e6) + " ms";
  }

  /** Keeps three digits. */
  static String round(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : "?";
  }
}
