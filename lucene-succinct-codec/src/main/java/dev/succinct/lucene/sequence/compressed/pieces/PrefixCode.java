// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.pieces;

import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;

/** Canonical Huffman codes of at most {@value #MAX_BITS} bits, for a few hundred values. */
final class PrefixCode {
  static final int MAX_BITS = 12;

  /** As digits to the base 13, so many fill the 63 bits of a number. */
  private static final int LENGTHS_IN_A_NUMBER = 17;

  private PrefixCode() {}

  /**
   * Returns the length of each value's code word: 0 if its count is 0, and else from 1 to {@code
   * maxBits}, which must be enough for words of one length.
   */
  static int[] lengths(long[] counts, int maxBits) {
    for (long floor = 1; ; floor *= 2) {
      int[] lengths = unlimitedLengths(counts, floor);
      if (Arrays.stream(lengths).allMatch(length -> length <= maxBits)) {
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

  /** Writes the lengths of a code's words, {@value #LENGTHS_IN_A_NUMBER} to a number. */
  static void write(int[] lengths, PartWriter out) throws IOException {
    for (int first = 0; first < lengths.length; first += LENGTHS_IN_A_NUMBER) {
      long number = 0;
      for (int k = Math.min(lengths.length, first + LENGTHS_IN_A_NUMBER) - 1; k >= first; k--) {
        number = number * (MAX_BITS + 1) + lengths[k];
      }
      out.number(number);
    }
  }

  /** Reads the lengths of the words for {@code size} values. */
  static int[] read(PartReader in, int size) throws IOException {
    int[] lengths = new int[size];
    long number = 0;
    for (int k = 0; k < size; k++, number /= MAX_BITS + 1) {
      if (k % LENGTHS_IN_A_NUMBER == 0) {
        number = in.longIn("the lengths of some code words", 0, Long.MAX_VALUE);
      }
      lengths[k] = (int) (number % (MAX_BITS + 1));
    }
    return checked(in, lengths);
  }

  /** Throws unless there is a prefix code with these lengths, by Kraft's inequality. */
  static int[] checked(PartReader in, int[] lengths) throws IOException {
    if (Arrays.stream(lengths).map(bits -> bits == 0 ? 0 : 1 << (MAX_BITS - bits)).sum()
        > 1 << MAX_BITS) {
      throw in.corrupt("the code words of the pieces are too short to tell apart");
    }
    return lengths;
  }

  /**
   * Returns a table, whose size is a power of two, that maps the first bits of a word to its
   * value's entry. Bits that start no word map to 0.
   */
  static char[] table(int[] lengths, IntUnaryOperator entries) {
    char[] table = new char[1 << Arrays.stream(lengths).max().orElse(0)];
    int[] words = words(lengths);
    for (int value = 0; value < lengths.length; value++) {
      if (lengths[value] > 0) {
        char entry = (char) entries.applyAsInt(value);
        for (int bits = words[value]; bits < table.length; bits += 1 << lengths[value]) {
          table[bits] = entry;
        }
      }
    }
    return table;
  }

  /** Returns the code words, with the first bit of each in the lowest place. */
  static int[] words(int[] lengths) {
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
