// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

/** Symbols at fixed distances from a start. Where it has a hole, any symbol matches. */
public final class Pattern {
  private final int[] symbols;
  private final int[] distances;
  private final int span;

  /**
   * Matches at i if {@code symbols[k]} stands at {@code i + distances[k]} for every k. The
   * distances start at 0 and never fall. The arrays are not copied.
   */
  public Pattern(int[] symbols, int[] distances) {
    assert symbols.length == distances.length && distances[0] == 0;
    this.symbols = symbols;
    this.distances = distances;
    this.span = distances[distances.length - 1];
  }

  /** Returns the number of symbols. */
  public int size() {
    return symbols.length;
  }

  /** Returns the k-th symbol, counted from 0. */
  public int symbol(int k) {
    return symbols[k];
  }

  /** Returns the distance of the k-th symbol from the start. */
  public int distance(int k) {
    return distances[k];
  }

  /** Returns the distance of the last symbol from the start. */
  public int span() {
    return span;
  }
}
