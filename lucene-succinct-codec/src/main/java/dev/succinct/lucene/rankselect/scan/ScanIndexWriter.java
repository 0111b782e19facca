// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.scan;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.ShortList;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.sort.RecordSorter;
import dev.succinct.lucene.bits.sort.Records;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.Chunks;
import java.io.IOException;
import org.apache.lucene.store.DataInput;

/** Builds a {@link ScanIndex}: counts the symbols of each block, sorts by symbol, and encodes. */
final class ScanIndexWriter {
  /** About what a list's pointer takes. */
  private static final int POINTER_BITS = 11;

  private final Sequence source;
  private final long[] counts;
  private final PartWriter out;
  private final int blockShift;
  private final long blockCount;
  private final int chunkShift;

  /** The number of blocks in which each symbol occurs. */
  private final int[] distinct;

  private final long[] blocks;
  private final long[] running;

  ScanIndexWriter(Sequence source, long[] counts, int blockShift, PartWriter out) {
    this.source = source;
    this.counts = counts;
    this.out = out;
    this.blockShift = blockShift;
    this.blockCount = Words.groups(source.length(), blockShift);
    this.chunkShift = out.sampleShift(ScanIndex.MAX_CHUNK_SHIFT);
    this.distinct = new int[counts.length];
    this.blocks = new long[1 << chunkShift];
    this.running = new long[1 << chunkShift];
  }

  void write() throws IOException {
    try (RecordSorter sorter = new RecordSorter(out.scratch(), false)) {
      countBlocks(sorter);
      Records entries = sorter.sort();
      int firstRare = firstRareSymbol();
      out.number(blockShift);
      out.number(chunkShift);
      out.number(firstRare);
      MonotoneArray.Writer pointers = new MonotoneArray.Writer(out);
      out.part(
          bits -> {
            for (int symbol = 0; symbol < firstRare; symbol++) {
              pointers.add(bits.size());
              writeCountedList(symbol, entries, bits);
            }
            pointers.add(bits.size());
          });
      pointers.finish();
      writeRareSymbols(firstRare, entries);
    }
  }

  /** Adds a record for each symbol of each block: the block, above its count less one. */
  private void countBlocks(RecordSorter sorter) throws IOException {
    int blockLength = 1 << blockShift;
    short[] inBlock = new short[counts.length];
    int[] present = new int[blockLength + 1];
    Chunks.forEach(
        source,
        out.scratch(),
        (from, symbols, count) -> {
          for (int start = 0; start < count; start += blockLength) {
            int found = 0;
            for (int k = start; k < Math.min(count, start + blockLength); k++) {
              present[found] = symbols[k];
              found += (inBlock[symbols[k]]++ - 1) >>> 31;
            }
            for (int k = 0; k < found; k++) {
              int symbol = present[k];
              sorter.add(symbol, from + start + inBlock[symbol] - 1);
              inBlock[symbol] = 0;
              distinct[symbol]++;
            }
          }
        });
  }

  private long block(Records entry) {
    return entry.value() >>> blockShift;
  }

  private int count(Records entry) {
    return (int) (entry.value() & ((1 << blockShift) - 1)) + 1;
  }

  private static void advance(Records entries, int symbol) throws IOException {
    if (!entries.next() || entries.key() != symbol) {
      throw new IllegalStateException("the count of symbol " + symbol + " is wrong");
    }
  }

  /** Returns where among the last symbols the lists without counts should begin, to be smallest. */
  private int firstRareSymbol() {
    int best = counts.length;
    long bestSaving = 0;
    long saving = 0;
    long next = 0;
    for (int symbol = counts.length - 1; symbol >= 0; symbol--) {
      long frequency = counts[symbol];
      if (frequency < next || frequency > blocks.length) {
        break;
      }
      // Each frequency up to the highest costs a number in the metadata.
      saving -= (frequency - next) * Byte.SIZE;
      next = frequency;
      saving += POINTER_BITS + BitOutput.gammaBits(frequency + 1);
      if (frequency > 0) {
        saving += CountedList.distinctWidth(frequency, blockCount);
        saving += ShortList.bits(distinct[symbol], blockCount, true);
        saving += ShortList.bits(distinct[symbol] - 1, frequency - 1, true);
        saving -= ShortList.bits((int) frequency, blockCount, false);
      }
      if (saving > bestSaving) {
        bestSaving = saving;
        best = symbol;
      }
    }
    return best;
  }

  private void writeCountedList(int symbol, Records entries, BitOutput bits) throws IOException {
    long frequency = counts[symbol];
    bits.writeGamma(frequency + 1);
    if (frequency == 0) {
      return;
    }
    int left = distinct[symbol];
    bits.write(left - 1L, CountedList.distinctWidth(frequency, blockCount));
    long firstChunk = bits.size();
    Spool skips = left > blocks.length ? out.scratch().spool() : null;
    for (long blockStart = 0, countStart = 0; left > 0; ) {
      out.scratch().checkAborted();
      int size = Math.min(left, blocks.length);
      left -= size;
      long countEnd = countStart;
      for (int k = 0; k < size; k++) {
        advance(entries, symbol);
        countEnd += count(entries);
        blocks[k] = block(entries);
        running[k] = countEnd;
      }
      long blockEnd = left == 0 ? blockCount : blocks[size - 1] + 1;
      ShortList.write(bits, blocks, size, blockStart, blockEnd - blockStart, true);
      ShortList.write(bits, running, size - 1, countStart + 1, countEnd - countStart - 1, true);
      blockStart = blockEnd;
      countStart = countEnd;
      if (skips != null && left > 0) {
        skips.writeLong(blockStart);
        skips.writeLong(countStart);
        skips.writeLong(bits.size() - firstChunk);
      }
    }
    if (skips != null) {
      DataInput skip = skips.read();
      for (int k = (distinct[symbol] - 1) >>> chunkShift; k > 0; k--) {
        bits.write(skip.readLong(), Words.width(blockCount));
        bits.write(skip.readLong(), Words.width(frequency));
        bits.write(skip.readLong(), CountedList.pointerWidth(distinct[symbol]));
      }
      skips.close();
    }
  }

  private void writeRareSymbols(int first, Records entries) throws IOException {
    int maxFrequency = first == counts.length ? 0 : (int) counts[first];
    out.number(maxFrequency);
    for (int frequency = maxFrequency, symbol = first; frequency > 0; frequency--) {
      int start = symbol;
      while (symbol < counts.length && counts[symbol] == frequency) {
        symbol++;
      }
      out.number(symbol - start);
    }
    out.part(
        bits -> {
          for (int symbol = first; symbol < counts.length; symbol++) {
            if (symbol % Chunks.LENGTH == 0) {
              out.scratch().checkAborted();
            }
            int size = 0;
            for (int k = distinct[symbol]; k > 0; k--) {
              advance(entries, symbol);
              for (int repeat = count(entries); repeat > 0; repeat--) {
                blocks[size++] = block(entries);
              }
            }
            ShortList.write(bits, blocks, size, 0, blockCount, false);
          }
        });
  }
}
