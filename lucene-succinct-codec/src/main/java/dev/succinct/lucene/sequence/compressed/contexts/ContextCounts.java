// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.contexts;

import dev.succinct.lucene.bits.Entropy;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.Scratch;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.Chunks;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * How often each symbol follows each context, in bounded memory.
 *
 * <p>A context is the last {@code order} symbols side by side in a long, the latest lowest; zeros
 * stand before the first symbol. A <em>cell</em> is a context with one more symbol shifted in.
 * Counting starts at the highest order, and goes down by one whenever the cells fill the table. At
 * order 1 it forgets the rarest cells instead, and their symbols will be coded as escapes.
 */
final class ContextCounts {
  /** Between these bounds the table follows the alphabet: 16 MB to 64 MB. */
  private static final int MIN_TABLE_SHIFT = 20;

  private static final int MAX_TABLE_SHIFT = 22;

  /** About the bits of a row's header, and of an entry's share. */
  private static final int HEADER_BITS = 8;

  private static final int SHARE_BITS = 8;

  /** Takes the row of a context, which is reused. */
  interface RowConsumer {
    void accept(long context, Row row) throws IOException;
  }

  private final long[] symbolCounts;
  private final long length;
  private final int symbolWidth;
  private final Scratch scratch;
  private int order;
  private LongTable cells = new LongTable();

  /** By context of order 1, the sum of the cells that were forgotten. */
  private long[] forgotten = new long[0];

  private long lastCell;

  private ContextCounts(long[] symbolCounts, long length, int order, Scratch scratch) {
    this.symbolCounts = symbolCounts;
    this.length = length;
    this.symbolWidth = ContextSequence.symbolWidth(symbolCounts.length);
    this.order = order;
    this.scratch = scratch;
  }

  /** Counts at the highest order that fits. */
  static ContextCounts of(Sequence source, long[] symbolCounts, Scratch scratch)
      throws IOException {
    int order = ContextSequence.maxOrder(symbolCounts.length);
    ContextCounts counts = new ContextCounts(symbolCounts, source.length(), order, scratch);
    int shift = Math.clamp(Words.width(symbolCounts.length) + 4, MIN_TABLE_SHIFT, MAX_TABLE_SHIFT);
    int maxSlots = scratch.granularity().bufferSize(shift);
    Chunks.forEach(source, scratch, (from, chunk, count) -> counts.add(chunk, count, maxSlots));
    return counts;
  }

  private void add(int[] symbols, int count, int maxSlots) throws IOException {
    for (int k = 0; k < count; k++) {
      while (cells.isFull() && cells.slots() >= maxSlots) {
        scratch.checkAborted();
        if (order > 1) {
          cells = shorter().cells;
          order--;
        } else {
          forget();
        }
      }
      lastCell =
          (lastCell << symbolWidth | symbols[k]) & ((1L << (contextWidth() + symbolWidth)) - 1);
      cells.add(lastCell, 1);
    }
  }

  private void forget() {
    forgotten = ArrayUtil.grow(forgotten, symbolCounts.length);
    for (long most = 1; cells.size() > cells.slots() / 2; most *= 2) {
      long limit = most;
      LongTable kept = new LongTable(cells.slots());
      cells.forEach(
          (cell, count) -> {
            if (count > limit) {
              kept.add(cell, count);
            } else {
              forgotten[(int) (cell >>> symbolWidth)] += count;
            }
          });
      cells = kept;
    }
  }

  /** Returns the counts without the oldest symbol of each context. */
  ContextCounts shorter() {
    ContextCounts shorter = new ContextCounts(symbolCounts, length, order - 1, scratch);
    shorter.cells = new LongTable(cells.slots());
    cells.forEach((cell, count) -> shorter.cells.add(cell & ((1L << contextWidth()) - 1), count));
    shorter.forgotten = new long[] {Arrays.stream(forgotten).sum()};
    return shorter;
  }

  int order() {
    return order;
  }

  int contextWidth() {
    return order * symbolWidth;
  }

  /** Estimates the bits of a symbol that is coded without its context. */
  private float escapedBits(int symbol) {
    return Entropy.log2((float) length / symbolCounts[symbol]);
  }

  /**
   * Hands over the rows that pay for their place, by rising context, and returns an estimate of the
   * bits of code and model.
   */
  double forEachRow(RowConsumer consumer) throws IOException {
    long[] sorted = cells.sortedKeys();
    int contexts = 1;
    for (int k = 1; k < sorted.length; k++) {
      contexts += sorted[k] >>> symbolWidth == sorted[k - 1] >>> symbolWidth ? 0 : 1;
    }
    double rowBits = HEADER_BITS + RowPointers.bitsForARow(contextWidth(), contexts);
    double bits = Arrays.stream(symbolCounts).mapToDouble(n -> Entropy.bits(n, length)).sum();
    Row row = new Row();
    for (int k = 0; k < sorted.length; ) {
      long context = sorted[k] >>> symbolWidth;
      row.reset(context < forgotten.length ? forgotten[(int) context] : 0);
      for (; k < sorted.length && sorted[k] >>> symbolWidth == context; k++) {
        scratch.checkAborted(k);
        row.add((int) sorted[k] & ((1 << symbolWidth) - 1), cells.get(sorted[k]));
      }
      double saving = prune(row, rowBits);
      if (saving > 0) {
        bits -= saving;
        consumer.accept(context, row);
      }
    }
    return bits;
  }

  /** Keeps as many of the commonest followers as saves most, and returns what that saves. */
  private double prune(Row row, double rowBits) {
    row.sort();
    long escapes = row.total();
    double gain = -rowBits;
    double best = 0;
    int kept = 0;
    for (int k = 0; k < Math.min(row.size(), Row.MAX_SIZE); k++) {
      long count = row.count(k);
      escapes -= count;
      gain += count * (double) escapedBits(row.symbol(k)) - Entropy.bits(count, row.total());
      gain -= symbolWidth + SHARE_BITS;
      double saving = gain - Entropy.bits(escapes, row.total());
      if (saving > best) {
        best = saving;
        kept = k + 1;
      }
    }
    row.truncate(kept);
    return best;
  }
}
