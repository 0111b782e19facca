// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.scan;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.core.Stretches;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Answers queries from a {@link ScanIndex} and its sequence. */
final class ScanCursor implements RankSelect {

  private final ScanIndex index;
  private final BitInput in;
  private final SequenceCursor sequence;
  private final CountedList counted;
  private final RareList rare;
  private @Nullable BlockList list;
  private int listSymbol;

  ScanCursor(ScanIndex index, BitInput in, SequenceCursor sequence) throws IOException {
    this.index = index;
    this.in = in;
    this.sequence = sequence;
    this.counted = new CountedList(index, in);
    this.rare = new RareList(index, in);
  }

  private BlockList list(int symbol) throws IOException {
    if (list == null || symbol != listSymbol) {
      list = null;
      BlockList chosen = symbol < index.countedSymbols ? counted : rare;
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
    if (i == index.length) {
      return count(symbol);
    }

    BlockList blocks = list(symbol);
    long block = i >>> index.blockShift;
    long found = blocks.seekBlock(block);
    if (found == BlockList.END) {
      return blocks.frequency;
    }
    long start = block << index.blockShift;
    if (found != block || i == start) {
      return blocks.countBefore();
    }
    int head = (int) (i - start);
    int tail = blockLength(block) - head;
    return head <= tail
        ? blocks.countBefore() + sequence.count(symbol, start, head)
        : blocks.countThrough() - sequence.count(symbol, i, tail);
  }

  @Override
  public long select(int symbol, long j) throws IOException {
    BlockList blocks = list(symbol);
    if (j < 1 || j > blocks.frequency) {
      return -1;
    }
    return finishSelect(symbol, j, blocks, blocks.seekOccurrence(j - 1));
  }

  @Override
  public boolean liesIn(int symbol, long j, long from, long to) throws IOException {
    BlockList blocks = list(symbol);
    if (j < 1 || j > blocks.frequency) {
      return false;
    }
    long block = blocks.seekOccurrence(j - 1);
    long offset = block << index.blockShift;
    // Any offset of the block gives the answer, unless an end of the range cuts it.
    if (block == from >>> index.blockShift || block == to >>> index.blockShift) {
      offset = finishSelect(symbol, j, blocks, block);
    }
    return offset >= from && offset < to;
  }

  private long finishSelect(int symbol, long j, BlockList blocks, long block) throws IOException {
    long start = block << index.blockShift;
    int k = (int) (j - 1 - blocks.before);
    int found = sequence.select(symbol, start, blockLength(block), k, blocks.inside);
    if (found < 0) {
      throw in.corrupt("occurrence " + j + " of symbol " + symbol + " is not in block " + block);
    }
    return start + found;
  }

  @Override
  public float selectCost() {
    return 50 + sequence.scanCost() * (1 << index.blockShift);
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
