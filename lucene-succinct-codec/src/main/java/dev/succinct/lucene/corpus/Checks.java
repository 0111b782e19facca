// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

/** Checks of arguments, whose messages carry the offending value. */
final class Checks {
  private Checks() {}

  static void atLeast(String what, long value, long min) {
    if (value < min) {
      throw new IllegalArgumentException(what + " must be at least " + min + ", but is " + value);
    }
  }

  static void within(String what, long value, long min, long max) {
    if (value < min || value > max) {
      throw new IllegalArgumentException(
          what + " " + value + " is outside [" + min + ", " + max + "]");
    }
  }

  static void range(String what, int from, int to, int max) {
    if (from < 0 || to < from || to > max) {
      String cause =
          from < 0 ? "starts below 0" : to < from ? "ends before it starts" : "ends after " + max;
      throw new IllegalArgumentException(
          "the range of " + what + " [" + from + ", " + to + ") " + cause);
    }
  }

  static void window(int left, int right) {
    atLeast("the width on the left", left, 0);
    atLeast("the width on the right", right, 0);
  }

  static void positions(int from, int to) {
    range("positions", from, to, Integer.MAX_VALUE);
  }
}
