// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.core;

import java.io.IOException;

/**
 * Rank and select over a sequence s. For one thread. Callers check the arguments: a symbol lies in
 * the alphabet, though it need not occur, and an offset lies in {@code [0, n]}.
 *
 * <p>For every j from 1 to {@code count(c)}: {@code s[select(c, j)] == c} and {@code rank(c,
 * select(c, j)) == j - 1}.
 */
public interface RankSelect {
  /** Returns the number of occurrences of a symbol, without a probe. */
  long count(int symbol) throws IOException;

  /** Returns the number of occurrences of a symbol in {@code [0, i)}. */
  long rank(int symbol, long i) throws IOException;

  /** Returns the offset of the j-th occurrence, counted from 1, or -1 if there is none. */
  long select(int symbol, long j) throws IOException;

  /** Replaces each of the first {@code count} offsets by the rank of its symbol there. */
  default void rank(int[] symbols, long[] offsets, int count) throws IOException {
    for (int k = 0; k < count; k++) {
      offsets[k] = rank(symbols[k], offsets[k]);
    }
  }

  /** Replaces each of the first {@code count} js by the offset of that occurrence, or by -1. */
  default void select(int[] symbols, long[] js, int count) throws IOException {
    for (int k = 0; k < count; k++) {
      js[k] = select(symbols[k], js[k]);
    }
  }

  /** Refuses a caller's batch unless it has a symbol for each argument. */
  static void checkBatch(int[] symbols, long[] arguments) {
    if (symbols.length != arguments.length) {
      throw new IllegalArgumentException(
          "the arrays must have one length, but there are "
              + symbols.length
              + " symbols and "
              + arguments.length
              + " numbers");
    }
  }

  /** Returns whether the j-th occurrence exists and lies in {@code [from, to)}. */
  default boolean liesIn(int symbol, long j, long from, long to) throws IOException {
    long offset = select(symbol, j);
    return offset >= from && offset < to;
  }

  /** Returns a rough cost of a {@link #select}, in nanoseconds, for choosing a strategy. */
  float selectCost();

  /** Returns to how many tokens the {@link #stretches} narrow an occurrence down. */
  default int stretchLength() {
    return 1;
  }

  /** Returns a bound on the number of a symbol's {@link #stretches}. */
  default long stretchCount(int symbol) throws IOException {
    return count(symbol);
  }

  /** Returns a new cursor over the places where a symbol may stand. */
  default Stretches stretches() throws IOException {
    return new SelectStretches(this);
  }
}
