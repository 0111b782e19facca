// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.scan;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.core.StoredIndex;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;

/**
 * Rank and select by scanning one short block.
 *
 * <p>The sequence is cut into blocks of L symbols, and each symbol has a list of how it is spread
 * over them, which answers a query up to one block. A symbol with f occurrences costs at most about
 * f (2 + log(n / fL)) bits, and less if it comes in bursts. A query makes up to L probes, far more
 * than the trade-off of Grossi, Orlandi and Raman allows, but they are contiguous.
 *
 * <p>Symbols below a threshold have a {@link CountedList} behind a pointer. The rest are {@link
 * RareSymbols}, which need neither pointer nor header.
 */
public final class ScanIndex implements StoredIndex {
  static final int MAX_CHUNK_SHIFT = 7;
  private static final int MAX_BLOCK_SHIFT = 12;

  final long length;
  final int blockShift;
  final long blockCount;
  final int chunkShift;
  final int countedSymbols;
  final Part lists;
  final MonotoneArray pointers;
  final RareSymbols rare;

  private ScanIndex(PartReader in, long length, int alphabetSize) throws IOException {
    this.length = length;
    blockShift = in.intIn("the block shift", 0, MAX_BLOCK_SHIFT);
    blockCount = Words.groups(length, blockShift);
    chunkShift = in.intIn("the chunk shift", 0, MAX_CHUNK_SHIFT);
    countedSymbols = in.intIn("the number of counted lists", 0, alphabetSize);
    lists = in.part("block lists");
    pointers = MonotoneArray.read(in, "list pointers", countedSymbols + 1L);
    rare = new RareSymbols(in, countedSymbols, alphabetSize, blockCount);
  }

  /** Locates the index of {@code length} symbols below {@code alphabetSize}. */
  public static ScanIndex read(PartReader in, long length, int alphabetSize) throws IOException {
    return new ScanIndex(in, length, alphabetSize);
  }

  /**
   * Indexes {@code source}.
   *
   * @param counts the occurrences of each symbol; the index is smaller if they never rise
   * @param blockLength a power of two, at most 2<sup>{@value #MAX_BLOCK_SHIFT}</sup>
   */
  public static void write(Sequence source, long[] counts, int blockLength, PartWriter out)
      throws IOException {
    assert Integer.bitCount(blockLength) == 1 && blockLength <= 1 << MAX_BLOCK_SHIFT;
    int blockShift = out.sampleShift(Integer.numberOfTrailingZeros(blockLength));
    new ScanIndexWriter(source, counts, blockShift, out).write();
  }

  @Override
  public RankSelect open(BitInput in, SequenceCursor sequence) throws IOException {
    return new ScanCursor(this, in, sequence);
  }
}
