// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import dev.succinct.lucene.rankselect.permutation.hash.MonotoneHash;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.Chunks;
import java.io.IOException;
import java.util.Arrays;

/**
 * Writes a {@link PermutationIndex} block by block. It reads each block twice, to count and to
 * place its symbols, so that the heap holds one int per offset of a block and one per symbol.
 */
final class PermutationWriter {
  /** Long loops ask whether to stop about once in this many steps. */
  static final int ABORT_CHECK_MASK = (1 << 14) - 1;

  private final Sequence source;
  private final Shape shape;
  private final Cells cells;
  private final PartWriter out;
  private final int[] chunk = new int[Chunks.LENGTH];
  private long chunkStart = -1;

  PermutationWriter(Sequence source, Shape shape, Cells cells, PartWriter out) {
    this.source = source;
    this.shape = shape;
    this.cells = cells;
    this.out = out;
  }

  void write(long[] counts) throws IOException {
    int blockShift = shape.blockShift();
    int maxLength = (int) Math.min(shape.length(), 1L << blockShift);
    int hintWidth = shape.hintWidth();
    int[] keys = new int[maxLength];
    int[] ends = new int[shape.alphabetSize()];
    byte[] hints = new byte[hintWidth == 0 ? 0 : maxLength];
    Spool hintSpool = out.scratch().spool();
    BitOutput hintBits = new BitOutput(hintSpool);
    GroupsWriter groups = new GroupsWriter(shape, out);
    CycleShortcuts.Writer shortcuts = new CycleShortcuts.Writer(shape, maxLength, out);

    shape.write(out);
    cells.write(out);
    try (BlockCounts.Writer blockCounts = new BlockCounts.Writer(shape, out)) {
      for (long block = 0, blocks = shape.blocks(); block < blocks; block++) {
        long start = block << blockShift;
        int length = shape.blockLength(block);
        sort(start, length, keys, ends);
        for (int symbol = 0, from = 0; symbol < ends.length; from = ends[symbol++]) {
          int size = ends[symbol] - from;
          addGroups(symbol, length, keys, from, ends[symbol], hints, groups);
          if (size > 0) {
            blockCounts.add(block, symbol, size);
          }
        }
        for (int i = 0; i < Math.min(length, hints.length); i++) {
          hintBits.write(hints[i], hintWidth);
        }
        shortcuts.add(keys, length);
      }
      blockCounts.finish(counts);
    }
    groups.finish();
    if (hintWidth > 0) {
      hintBits.finish();
      out.part(hintSpool);
    }
    hintSpool.close();
    shortcuts.finish();
  }

  /** Cuts a symbol's keys in a block, {@code keys[from, to)}, into a group for each cell. */
  private void addGroups(
      int symbol, int length, int[] keys, int from, int to, byte[] hints, GroupsWriter groups)
      throws IOException {
    MonotoneHash hash = cells.hash(symbol);
    int shift = cells.shift(symbol);
    for (int cell = 0; cell <= (length - 1) >>> shift; cell++) {
      int end = from;
      while (end < to && keys[end] >>> shift == cell) {
        end++;
      }
      groups.add(hash, keys, from, end - from, hints);
      if ((from ^ end) > ABORT_CHECK_MASK) {
        out.scratch().checkAborted();
      }
      from = end;
    }
  }

  /** Sorts a block's keys stably by symbol, which is π<sup>-1</sup>, and notes where each ends. */
  private void sort(long start, int length, int[] keys, int[] ends) throws IOException {
    Arrays.fill(ends, 0);
    for (int i = 0; i < length; i++) {
      ends[symbol(start + i)]++;
    }
    for (int symbol = 0, sum = 0; symbol < ends.length; symbol++) {
      int count = ends[symbol];
      ends[symbol] = sum;
      sum += count;
    }
    for (int i = 0; i < length; i++) {
      keys[ends[symbol(start + i)]++] = i;
    }
  }

  private int symbol(long offset) throws IOException {
    int index = (int) (offset % Chunks.LENGTH);
    if (offset - index != chunkStart) {
      out.scratch().checkAborted();
      chunkStart = offset - index;
      source.read(chunkStart, chunk, (int) Math.min(Chunks.LENGTH, shape.length() - chunkStart));
    }
    return chunk[index];
  }
}
