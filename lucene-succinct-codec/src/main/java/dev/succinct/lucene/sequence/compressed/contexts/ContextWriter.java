// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.contexts;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Scratch;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.Chunks;
import java.io.IOException;

/** Writes a {@link ContextSequence}. */
public final class ContextWriter {
  /** A block should hold so many times what it costs to find, start and end one. */
  private static final int BLOCK_TO_OVERHEAD = 16;

  private static final int POINTER_BITS = 10;

  private final Sequence source;
  private final long[] symbolCounts;
  private final int symbolWidth;
  private ContextCounts counts;
  private double bits = Double.MAX_VALUE;
  private int blockShift;

  /** The {@linkplain Row#code codes} of the cells, of each context's escape, and of the ranges. */
  private final LongTable cells = new LongTable();

  private final LongTable escapes = new LongTable();
  private final long[] ranges;

  /** Reads a sequence that is not empty, and finds the order that promises the fewest bits. */
  public ContextWriter(Sequence source, long[] symbolCounts, Scratch scratch) throws IOException {
    this.source = source;
    this.symbolCounts = symbolCounts;
    symbolWidth = ContextSequence.symbolWidth(symbolCounts.length);
    ranges = new long[SparseModel.rangeOf(symbolCounts.length - 1) + 1];
    counts = ContextCounts.of(source, symbolCounts, scratch);
    for (ContextCounts tried = counts; ; tried = tried.shorter()) {
      double code = Math.max(1, tried.forEachRow((context, row) -> {}));
      int overhead = POINTER_BITS + tried.contextWidth() + RangeEncoder.END_BITS;
      long blockLength = (long) (BLOCK_TO_OVERHEAD * overhead * (source.length() / code));
      int shift = Math.min(Words.width(blockLength), ContextSequence.MAX_BLOCK_SHIFT);
      double all = code + (double) overhead * Words.groups(source.length(), shift);
      if (all <= bits) {
        counts = tried;
        bits = all;
        blockShift = shift;
      }
      if (tried.order() == 0) {
        break;
      }
    }
  }

  /** Returns about what {@link #write} will write. */
  public long estimatedBytes() {
    return (long) (bits / Byte.SIZE);
  }

  /** Encodes the sequence, once. */
  public void write(PartWriter out) throws IOException {
    int shift = out.sampleShift(blockShift);
    out.number(counts.order());
    out.number(shift);
    LongTable pointers = new LongTable();
    out.part(
        model -> {
          writeRanges(model);
          counts.forEachRow(
              (context, row) -> {
                pointers.add(context, model.size());
                row.write(symbolWidth, model);
                for (int k = 0; k < row.size(); k++) {
                  cells.add(context << symbolWidth | row.symbol(k), row.code(k));
                }
                escapes.add(context, row.code(row.size()));
              });
        });
    RowPointers.write(pointers, counts.contextWidth(), out);
    MonotoneArray.Writer ends = new MonotoneArray.Writer(out);
    out.part(blocks -> writeBlocks(shift, blocks, ends, out.scratch()));
    ends.finish();
  }

  /** Writes the first row, which counts the symbols that no other row accounts for. */
  private void writeRanges(BitOutput model) throws IOException {
    long[] escaped = new long[ranges.length];
    for (int symbol = 0; symbol < symbolCounts.length; symbol++) {
      escaped[SparseModel.rangeOf(symbol)] += symbolCounts[symbol];
    }
    counts.forEachRow(
        (context, row) -> {
          for (int k = 0; k < row.size(); k++) {
            escaped[SparseModel.rangeOf(row.symbol(k))] -= row.count(k);
          }
        });
    Row row = new Row();
    escaped[0] = Math.max(1, escaped[0]); // no row is empty
    for (int range = 0; range < escaped.length; range++) {
      if (escaped[range] > 0) {
        row.add(range, escaped[range]);
      }
    }
    row.sort();
    row.write(symbolWidth, model);
    for (int k = 0; k < row.size(); k++) {
      ranges[row.symbol(k)] = row.code(k);
    }
  }

  private void writeBlocks(int shift, BitOutput blocks, MonotoneArray.Writer ends, Scratch scratch)
      throws IOException {
    blocks.writeZeros(RangeEncoder.RANGE_BITS);
    RangeEncoder encoder = new RangeEncoder();
    int contextWidth = counts.contextWidth();
    long[] context = {0};
    Chunks.forEach(
        source,
        scratch,
        (from, chunk, count) -> {
          for (int k = 0; k < count; ) {
            long firstContext = context[0];
            for (int end = Math.min(count, k + (1 << shift)); k < end; k++) {
              encode(context[0], chunk[k], encoder);
              context[0] = (context[0] << symbolWidth | chunk[k]) & ((1L << contextWidth) - 1);
            }
            encoder.finishBlock(blocks);
            blocks.write(firstContext, contextWidth);
            ends.add(blocks.size());
          }
        });
  }

  private void encode(long context, int symbol, RangeEncoder encoder) {
    long code = cells.get(context << symbolWidth | symbol);
    if (code != 0) {
      Row.encode(code, encoder);
      return;
    }
    long escape = escapes.get(context);
    if (escape != 0) {
      Row.encode(escape, encoder);
    }
    int range = SparseModel.rangeOf(symbol);
    Row.encode(ranges[range], encoder);
    encoder.encodeBits(
        symbol - (int) SparseModel.firstSymbol(range),
        SparseModel.plainBits(range, symbolCounts.length));
  }
}
