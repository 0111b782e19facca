// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.scan;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.ShortList;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.GammaReader;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;

/**
 * The d distinct blocks of a symbol with f occurrences, and how many each holds. With B blocks:
 *
 * <pre>
 * List  = gamma(f + 1), d - 1 in the width of min(f, B) - 1, Chunk+, Skip*
 * Chunk = ShortList(blocks), ShortList(running counts - 1, without the last)
 * Skip  = first possible block, occurrences before, bits after the first chunk's start
 * </pre>
 *
 * <p>A list with f = 0 ends after f. Chunks have a fixed number of blocks and count from where the
 * previous one ended. Each but the first has a skip entry, whose widths follow from B, f and d. So
 * a look-up is a binary search of the skip entries and a few words of one chunk.
 */
final class CountedList extends BlockList {
  private static final long NONE = -2;
  private static final int SEEKS_BEFORE_DECODING = 6;

  private final ScanIndex index;
  private final BitInput in;
  private final BitInput pointers;
  private final GammaReader header;
  private final MonotoneArray.Span extent = new MonotoneArray.Span();
  private final ShortList blocks;
  private final ShortList counts;
  private final int blockWidth;

  private long distinct;
  private long firstChunk;
  private long skips;
  private long lastChunk;
  private int countWidth;
  private int skipWidth;

  /** The loaded chunk covers these blocks and occurrences. */
  private long blockStart;

  private long blockEnd;
  private long countStart;
  private long countEnd;
  private long countsBit;
  private boolean countsLoaded;
  private int entry;

  /** The block of that entry, so that the next needs no search. */
  private long found;

  /** The seeks in this chunk so far, and its blocks once those have been many. */
  private long seeks;

  private long[] decoded = LongsRef.EMPTY_LONGS;
  private boolean isDecoded;

  CountedList(ScanIndex index, BitInput input) throws IOException {
    this.index = index;
    this.in = input.fork();
    this.pointers = input.fork();
    this.header = new GammaReader(in);
    this.blocks = new ShortList(in);
    this.counts = new ShortList(in);
    this.blockWidth = Words.width(index.blockCount);
  }

  static int distinctWidth(long frequency, long blockCount) {
    return Words.width(Math.min(frequency, blockCount) - 1);
  }

  /** A block and its count take fewer than 2<sup>7</sup> bits. */
  static int pointerWidth(long distinct) {
    return Words.width(distinct) + 7;
  }

  @Override
  void request(int symbol) throws IOException {
    if (in.memory() != null) {
      // The header comes first, and the skip entries last.
      index.pointers.get(pointers, symbol, extent);
      in.request((index.lists.bit() + extent.start) >>> 3);
      in.request((index.lists.bit() + extent.end) >>> 3);
    }
  }

  @Override
  void reset(int symbol) throws IOException {
    index.pointers.get(pointers, symbol, extent);

    header.seek(index.lists.bit() + extent.start);
    frequency = header.next() - 1;
    blockEnd = 0;
    countEnd = 0;
    if (frequency == 0) {
      return;
    }
    if (frequency > index.length) {
      throw in.corrupt("symbol " + symbol + " occurs " + frequency + " times in " + index.length);
    }
    int width = distinctWidth(frequency, index.blockCount);
    distinct = in.read(header.bit(), width) + 1;
    firstChunk = header.bit() + width;
    lastChunk = (distinct - 1) >>> index.chunkShift;
    if (lastChunk > 0) {
      countWidth = Words.width(frequency);
      skipWidth = blockWidth + countWidth + pointerWidth(distinct);
      // Placed so that the entry of chunk c is at skips + c * skipWidth.
      skips = index.lists.bit() + extent.end - (lastChunk + 1) * skipWidth;
    }
  }

  /** Loads the last chunk whose skip entry has at most {@code value} in the given field. */
  private void loadChunk(int fieldOffset, int fieldWidth, long value) throws IOException {
    long chunk = 0;
    for (long span = lastChunk + 1; span > 1; ) {
      long half = span >>> 1;
      long first = in.read(skips + (chunk + half) * skipWidth + fieldOffset, fieldWidth);
      chunk += half & ~((value - first) >> 63);
      span -= half;
    }
    long bit = firstChunk;
    long skip = skips + chunk * skipWidth;
    blockStart = 0;
    countStart = 0;
    blockEnd = index.blockCount;
    countEnd = frequency;
    if (chunk > 0) {
      blockStart = in.read(skip, blockWidth);
      countStart = in.read(skip + blockWidth, countWidth);
      bit += in.read(skip + blockWidth + countWidth, skipWidth - blockWidth - countWidth);
    }
    if (chunk < lastChunk) {
      blockEnd = in.read(skip + skipWidth, blockWidth);
      countEnd = in.read(skip + skipWidth + blockWidth, countWidth);
    }
    int size = (int) Math.min(1L << index.chunkShift, distinct - (chunk << index.chunkShift));
    countsBit = blocks.reset(bit, size, blockEnd - blockStart, true);
    countsLoaded = false;
    seeks = 0;
    isDecoded = false;
    found = NONE;
  }

  private ShortList counts() throws IOException {
    if (!countsLoaded) {
      counts.reset(countsBit, blocks.size() - 1, countEnd - countStart - 1, true);
      countsLoaded = true;
    }
    return counts;
  }

  @Override
  long seekBlock(long target) throws IOException {
    if (frequency == 0) {
      return END;
    }
    if (target < blockStart || target >= blockEnd) {
      loadChunk(0, blockWidth, target);
    }
    if (++seeks >= SEEKS_BEFORE_DECODING) {
      return seekDecoded(target - blockStart);
    }
    entry = target == found + 1 ? entry + 1 : blocks.rank(target - blockStart);
    if (entry >= blocks.size()) {
      found = NONE;
      return END;
    }
    found = blockStart + blocks.get(entry);
    return found;
  }

  /** Serves a walk through the chunk, which asks for a block near the last. */
  private long seekDecoded(long target) throws IOException {
    int size = blocks.size();
    if (!isDecoded) {
      decoded = ArrayUtil.growNoCopy(decoded, size);
      blocks.getAll(decoded);
      isDecoded = true;
    }
    int at = Math.min(entry, size);
    while (at > 0 && decoded[at - 1] >= target) {
      at--;
    }
    while (at < size && decoded[at] < target) {
      at++;
    }
    entry = at;
    return at == size ? END : blockStart + decoded[at];
  }

  @Override
  long stretches() {
    return frequency == 0 ? 0 : distinct;
  }

  @Override
  long countBefore() throws IOException {
    return entry == 0 ? countStart : countStart + counts().get(entry - 1) + 1;
  }

  @Override
  long countThrough() throws IOException {
    return entry == blocks.size() - 1 ? countEnd : countStart + counts().get(entry) + 1;
  }

  @Override
  long seekOccurrence(long k) throws IOException {
    if (k < countStart || k >= countEnd) {
      loadChunk(blockWidth, countWidth, k);
    }
    entry = counts().rank(k - countStart);
    before = countBefore();
    inside = (int) (countThrough() - before);
    found = NONE;
    return blockStart + blocks.get(entry);
  }
}
