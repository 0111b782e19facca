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

  /** Returns whether the j-th occurrence exists and lies in {@code [from, to)}. */
  default boolean liesIn(int symbol, long j, long from, long to) throws IOException {
    long offset = select(symbol, j);
    return offset >= from && offset < to;
  }

  /** Returns a rough cost of a {@link #select}, in nanoseconds, for choosing a strategy. */
  float selectCost();

  /** Returns a new cursor over the places where a symbol may stand. */
  default Stretches stretches() throws IOException {
    return new SelectStretches(this);
  }
}
