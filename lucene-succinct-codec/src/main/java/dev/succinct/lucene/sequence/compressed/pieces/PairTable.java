// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.pieces;

/**
 * A map from pairs of numbers to positive values that never grows, and so forgets.
 *
 * <p>A pair may lie in one of {@value #WAYS} neighbouring slots. A newcomer that finds them taken
 * lowers the smallest count there, and moves in once that is zero. So frequent pairs stay, and no
 * count is too high (after Misra and Gries, 1982).
 */
final class PairTable {
  private static final int WAYS = 4;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** Two cells a slot: the pair, then its value, which is 0 if the slot is free. */
  private final long[] cells;

  private final int hashShift;

  /** Keeps the compiler from dropping the loads of {@link #prefetch}. */
  long prefetched;

  /** Creates a table of 2<sup>shift</sup> slots, at least twice {@value #WAYS}. */
  PairTable(int shift) {
    cells = new long[2 << shift];
    hashShift = Long.numberOfLeadingZeros(slots() / WAYS - 1L);
  }

  int slots() {
    return cells.length / 2;
  }

  private int firstCell(long pair) {
    return (int) (((pair ^ (pair >>> 29)) * GOLDEN_RATIO) >>> hashShift) * 2 * WAYS;
  }

  static long pair(int left, int right) {
    return (long) left << 32 | right;
  }

  /**
   * Loads the slots of pairs that are about to be used. Their cache misses overlap here, where no
   * branch waits for them.
   */
  void prefetch(long[] pairs, int count) {
    for (int k = 0; k < count; k++) {
      int first = firstCell(pairs[k]);
      prefetched += cells[first] + cells[first + 2 * WAYS - 1];
    }
  }

  /** Counts one occurrence. */
  void add(long pair) {
    int first = firstCell(pair);
    int weakest = first;
    for (int cell = first; cell < first + 2 * WAYS; cell += 2) {
      if (cells[cell] == pair) {
        cells[cell + 1]++;
        return;
      }
      weakest = cells[cell + 1] < cells[weakest + 1] ? cell : weakest;
    }
    if (cells[weakest + 1] > 1) {
      cells[weakest + 1]--;
    } else {
      cells[weakest] = pair;
      cells[weakest + 1] = 1;
    }
  }

  /** Returns the value of a pair, or 0. */
  long get(long pair) {
    int first = firstCell(pair);
    long value = 0;
    for (int cell = first; cell < first + 2 * WAYS; cell += 2) {
      value |= cells[cell] == pair ? cells[cell + 1] : 0;
    }
    return value;
  }

  int left(int slot) {
    return (int) (cells[2 * slot] >>> 32);
  }

  int right(int slot) {
    return (int) cells[2 * slot];
  }

  long value(int slot) {
    return cells[2 * slot + 1];
  }

  void setValue(int slot, long value) {
    cells[2 * slot + 1] = value;
  }

  /** Frees every slot, but leaves its pair for {@link #setValue} to bring back. */
  void clearValues() {
    for (int slot = 0; slot < slots(); slot++) {
      setValue(slot, 0);
    }
  }
}
