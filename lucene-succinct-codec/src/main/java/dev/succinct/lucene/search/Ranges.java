// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

/** Checks and prints the arguments that the queries share. */
final class Ranges {
  private Ranges() {}

  static void checkPositions(int from, int to) {
    if (from < 0 || to < from) {
      throw new IllegalArgumentException(
          "bad position range [" + from + ", " + to + "): need 0 <= from <= to");
    }
  }

  static void checkCounts(int minCount, int maxCount) {
    if (minCount < 1 || maxCount < minCount) {
      throw new IllegalArgumentException(
          "bad count range [" + minCount + ", " + maxCount + "]: need 1 <= minCount <= maxCount");
    }
  }

  static void checkOccurrence(int n) {
    if (n == 0) {
      throw new IllegalArgumentException("n is 0: the first occurrence is 1 and the last is -1");
    }
  }

  static String positions(int from, int to) {
    return "[" + from + ", " + end(to) + ")";
  }

  static String counts(int minCount, int maxCount) {
    return "[" + minCount + ", " + end(maxCount) + "]";
  }

  private static String end(int value) {
    return value == Integer.MAX_VALUE ? "*" : Integer.toString(value);
  }
}
