// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.scan;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.core.Stretches;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Answers queries from a {@link ScanIndex} and its sequence. */
final class ScanCursor implements RankSelect {
  /** The windows of so many queries fit the nearest cache. */
  private static final int BATCH = 16;

  private static final Window[] NO_WINDOWS = {};

  /** What is left of a query once its list has been read: nothing, if the length is 0. */
  private static final class Window {
    long start;
    int length;

    /** For a rank, its value at one end; for a select, the occurrences to pass. */
    long base;

    /** For a rank, whether that is the far end. */
    boolean backwards;

    /** For a select, the occurrences in the window. */
    int inside;
  }

  private final ScanIndex index;
  private final BitInput in;
  private final SequenceCursor sequence;
  private final CountedList counted;
  private final RareList rare;
  private @Nullable BlockList list;
  private int listSymbol;
  private final Window single = new Window();
  private Window[] batch = NO_WINDOWS;

  ScanCursor(ScanIndex index, BitInput in, SequenceCursor sequence) throws IOException {
    this.index = index;
    this.in = in;
    this.sequence = sequence;
    this.counted = new CountedList(index, in);
    this.rare = new RareList(index, in);
  }

  private BlockList listFor(int symbol) {
    return symbol < index.countedSymbols ? counted : rare;
  }

  private BlockList list(int symbol) throws IOException {
    if (list == null || symbol != listSymbol) {
      list = null;
      BlockList chosen = listFor(symbol);
      chosen.reset(symbol);
      list = chosen;
      listSymbol = symbol;
    }
    return list;
  }

  private int blockLength(long block) throws IOException {
    if (block < 0 || block >= index.blockCount) {
      throw in.corrupt("block " + block + " of " + index.blockCount);
    }
    return (int) Math.min(1L << index.blockShift, index.length - (block << index.blockShift));
  }

  @Override
  public long count(int symbol) throws IOException {
    return list(symbol).frequency;
  }

  @Override
  public long rank(int symbol, long i) throws IOException {
    planRank(symbol, i, single);
    return finishRank(symbol, single);
  }

  @Override
  public long select(int symbol, long j) throws IOException {
    planSelect(symbol, j, single);
    return finishSelect(symbol, single);
  }

  @Override
  public void rank(int[] symbols, long[] offsets, int count) throws IOException {
    inBatches(false, symbols, offsets, count);
  }

  @Override
  public void select(int[] symbols, long[] js, int count) throws IOException {
    inBatches(true, symbols, js, count);
  }

  /** Fetches the lists of several queries together, and then their windows. */
  private void inBatches(boolean select, int[] symbols, long[] arguments, int count)
      throws IOException {
    if (batch.length < Math.min(BATCH, count)) {
      batch = new Window[Math.min(BATCH, count)];
      Arrays.setAll(batch, k -> new Window());
    }
    for (int from = 0, to; from < count; from = to) {
      to = from + Math.min(BATCH, count - from);
      for (int k = from; k < to; k++) {
        if (k == 0 || symbols[k] != symbols[k - 1]) {
          listFor(symbols[k]).request(symbols[k]);
        }
      }
      in.fetch();
      long requested = -1;
      for (int k = from; k < to; k++) {
        Window window = batch[k - from];
        if (select) {
          planSelect(symbols[k], arguments[k], window);
        } else {
          planRank(symbols[k], arguments[k], window);
        }
        if (window.length > 0 && window.start != requested) {
          sequence.request(symbols[k], window.start, window.length);
          requested = window.start;
        }
      }
      sequence.fetch();
      for (int k = from; k < to; k++) {
        Window window = batch[k - from];
        arguments[k] = select ? finishSelect(symbols[k], window) : finishRank(symbols[k], window);
      }
    }
  }

  private void planRank(int symbol, long i, Window window) throws IOException {
    BlockList blocks = list(symbol);
    long block = i >>> index.blockShift;
    long start = block << index.blockShift;
    long found = i == index.length ? BlockList.END : blocks.seekBlock(block);
    window.length = 0;
    if (found == BlockList.END) {
      window.base = blocks.frequency;
    } else if (found != block || i == start) {
      window.base = blocks.countBefore();
    } else {
      int head = (int) (i - start);
      int tail = blockLength(block) - head;
      window.backwards = head > tail;
      window.base = window.backwards ? blocks.countThrough() : blocks.countBefore();
      window.start = window.backwards ? i : start;
      window.length = Math.min(head, tail);
    }
  }

  private long finishRank(int symbol, Window window) throws IOException {
    int inside = window.length == 0 ? 0 : sequence.count(symbol, window.start, window.length);
    return window.base + (window.backwards ? -inside : inside);
  }

  private void planSelect(int symbol, long j, Window window) throws IOException {
    BlockList blocks = list(symbol);
    window.length = 0;
    if (j >= 1 && j <= blocks.frequency) {
      long block = blocks.seekOccurrence(j - 1);
      window.start = block << index.blockShift;
      window.length = blockLength(block);
      window.base = j - 1 - blocks.before;
      window.inside = blocks.inside;
    }
  }

  private long finishSelect(int symbol, Window window) throws IOException {
    if (window.length == 0) {
      return -1;
    }
    int found =
        sequence.select(symbol, window.start, window.length, (int) window.base, window.inside);
    if (found < 0) {
      throw in.corrupt("the block at offset " + window.start + " lacks symbol " + symbol);
    }
    return window.start + found;
  }

  @Override
  public boolean liesIn(int symbol, long j, long from, long to) throws IOException {
    planSelect(symbol, j, single);
    if (single.length == 0) {
      return false;
    }
    long offset = single.start;
    long block = offset >>> index.blockShift;
    // Any offset of the block gives the answer, unless an end of the range cuts it.
    if (block == from >>> index.blockShift || block == to >>> index.blockShift) {
      offset = finishSelect(symbol, single);
    }
    return offset >= from && offset < to;
  }

  @Override
  public float selectCost() {
    return 50 + sequence.scanCost() * (1 << index.blockShift);
  }

  @Override
  public long stretchCount(int symbol) throws IOException {
    return list(symbol).stretches();
  }

  @Override
  public int stretchLength() {
    return 1 << index.blockShift;
  }

  @Override
  public Stretches stretches() throws IOException {
    ScanCursor lists = new ScanCursor(index, in, sequence);
    return new Stretches() {
      // The symbol occurs in block next and in none of [clear, next).
      private int current = -1;

      private long clear;
      private long next;

      @Override
      public boolean advance(int symbol, long from, long to) throws IOException {
        long block = from >>> index.blockShift;
        if (symbol != current || block < clear || block > next) {
          // A damaged list may answer with an earlier block; callers must still move forwards.
          next = Math.clamp(lists.list(symbol).seekBlock(block), block, index.blockCount);
          clear = block;
          current = symbol;
        }
        start = Math.max(from, next << index.blockShift);
        end = Math.min(to, (next + 1) << index.blockShift);
        return start < to;
      }

      @Override
      public int occurrences() throws IOException {
        if (end - start != blockLength(next)) {
          return SequenceCursor.UNKNOWN;
        }
        BlockList blocks = lists.list(current);
        return Math.clamp(blocks.countThrough() - blocks.countBefore(), 1, (int) (end - start));
      }
    };
  }
}
