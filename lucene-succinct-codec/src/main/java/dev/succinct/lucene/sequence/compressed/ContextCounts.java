// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.Scratch;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.Chunks;
import java.io.IOException;

/**
 * How often each symbol follows each context.
 *
 * <p>A context is the last {@code order} symbols side by side in an int, the latest lowest; zeros
 * stand before the first symbol. A <em>cell</em> is a context with one more symbol shifted in.
 */
final class ContextCounts {
  /** The most bits in a cell: 16 MB of counts. */
  static final int MAX_CELL_BITS = 21;

  /** About what the model spends on a context, and on a frequency. */
  private static final int POINTER_BITS = 16;

  private static final int FREQUENCY_BITS = 8;

  private final int symbolWidth;
  private final int order;
  private final long[] cells;
  private double codeBits;
  private int usedContexts;
  private int usedCells;

  private ContextCounts(int symbolWidth, int order, long[] cells) {
    this.symbolWidth = symbolWidth;
    this.order = order;
    this.cells = cells;
    for (int context = 0; context < contexts(); context++) {
      int first = context << symbolWidth;
      int end = first + (1 << symbolWidth);
      int before = usedCells;
      for (int cell = first; cell < end; cell++) {
        usedCells += Long.signum(cells[cell]);
      }
      usedContexts += Integer.signum(usedCells - before);
      codeBits += Entropy.bits(cells, first, end);
    }
  }

  /** Counts at the order for which code and model together promise to be smallest. */
  static ContextCounts atBestOrder(Sequence source, Scratch scratch) throws IOException {
    int symbolWidth = ContextSequence.symbolWidth(source.alphabetSize());
    int cellBits = Math.min(MAX_CELL_BITS, Words.width(source.length()) + symbolWidth);
    int order = cellBits / symbolWidth - 1;
    long[] cells = new long[1 << ((order + 1) * symbolWidth)];
    int[] last = {0};
    Chunks.forEach(
        source,
        scratch,
        (from, chunk, count) -> {
          for (int k = 0; k < count; k++) {
            last[0] = (last[0] << symbolWidth | chunk[k]) & (cells.length - 1);
            cells[last[0]]++;
          }
        });
    ContextCounts best = new ContextCounts(symbolWidth, order, cells);
    for (ContextCounts counts = best; counts.order > 0; ) {
      counts = counts.withoutOldestSymbol();
      best = counts.estimatedBits() <= best.estimatedBits() ? counts : best;
    }
    return best;
  }

  private ContextCounts withoutOldestSymbol() {
    long[] merged = new long[contexts()];
    for (int cell = 0; cell < cells.length; cell++) {
      merged[cell & (merged.length - 1)] += cells[cell];
    }
    return new ContextCounts(symbolWidth, order - 1, merged);
  }

  private double estimatedBits() {
    return codeBits + POINTER_BITS * contexts() + (symbolWidth + FREQUENCY_BITS) * usedCells;
  }

  int order() {
    return order;
  }

  /** Returns a bound on the contexts, a power of two. */
  int contexts() {
    return cells.length >>> symbolWidth;
  }

  /** Returns the number of contexts that occur. */
  int usedContexts() {
    return usedContexts;
  }

  long count(int context, int symbol) {
    return cells[context << symbolWidth | symbol];
  }

  /** Returns nH<sub>k</sub>, the bits of an ideal code. */
  double codeBits() {
    return codeBits;
  }
}
