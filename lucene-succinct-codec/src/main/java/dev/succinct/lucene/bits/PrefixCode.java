// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Canonical Huffman codes of at most {@value #MAX_BITS} bits, for a few hundred values. */
public final class PrefixCode {
  /** The length of the longest code word. */
  public static final int MAX_BITS = 12;

  private PrefixCode() {}

  /** Returns the length of each value's code word: 0 if its count is 0, and else at least 1. */
  public static int[] lengths(long[] counts) {
    for (long floor = 1; ; floor *= 2) {
      int[] lengths = unlimitedLengths(counts, floor);
      if (Arrays.stream(lengths).allMatch(length -> length <= MAX_BITS)) {
        return lengths;
      }
    }
  }

  /** Builds Huffman's tree as if no count were between 0 and {@code floor}. */
  private static int[] unlimitedLengths(long[] counts, long floor) {
    long[] weights = new long[2 * counts.length];
    int[] parents = new int[weights.length];
    PriorityQueue<Integer> roots =
        new PriorityQueue<>(
            Comparator.<Integer>comparingLong(node -> weights[node]).thenComparing(node -> node));
    for (int value = 0; value < counts.length; value++) {
      if (counts[value] > 0) {
        weights[value] = Math.max(counts[value], floor);
        roots.add(value);
      }
    }
    for (int node = counts.length; roots.size() > 1; node++) {
      for (int child : new int[] {roots.remove(), roots.remove()}) {
        parents[child] = node;
        weights[node] += weights[child];
      }
      roots.add(node);
    }
    int[] lengths = new int[counts.length];
    for (int value = 0; value < counts.length; value++) {
      for (int node = value; parents[node] != 0; node = parents[node]) {
        lengths[value]++;
      }
      lengths[value] = Math.max(lengths[value], Long.signum(counts[value]));
    }
    return lengths;
  }

  /** Returns whether there is a prefix code with these lengths, by Kraft's inequality. */
  public static boolean exists(int[] lengths) {
    return Arrays.stream(lengths).map(bits -> bits == 0 ? 0 : 1 << (MAX_BITS - bits)).sum()
        <= 1 << MAX_BITS;
  }

  /** Returns the code words, with the first bit of each in the lowest place. */
  public static int[] words(int[] lengths) {
    int[] words = new int[lengths.length];
    int next = 0;
    for (int bits = 1; bits <= MAX_BITS; bits++, next <<= 1) {
      for (int value = 0; value < lengths.length; value++) {
        if (lengths[value] == bits) {
          words[value] = Integer.reverse(next++) >>> -bits;
        }
      }
    }
    return words;
  }
}
