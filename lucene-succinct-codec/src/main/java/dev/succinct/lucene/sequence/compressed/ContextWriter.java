// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.Chunks;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Writes a {@link ContextSequence}. */
final class ContextWriter {
  /** A block should hold so many bits, and so many times what it costs to start and end one. */
  private static final int MIN_BLOCK_BITS = 128;

  private static final int MIN_BLOCK_TO_OVERHEAD = 16;

  private final Sequence source;
  private final PartWriter out;
  private final ContextCounts counts;
  private final int symbolWidth;
  private final int contextWidth;
  private final int precision;
  private final int blockShift;

  /** For each cell of {@link ContextCounts}, its frequency and the sum of those before it. */
  private final int[] frequencies;

  private final int[] starts;

  private ContextWriter(Sequence source, PartWriter out) throws IOException {
    this.source = source;
    this.out = out;
    counts = ContextCounts.atBestOrder(source, out.scratch());
    symbolWidth = ContextSequence.symbolWidth(source.alphabetSize());
    contextWidth = counts.order() * symbolWidth;
    // Frequencies need be no finer than the counts behind them.
    int countWidth = Words.width(source.length() / counts.usedContexts());
    precision = Math.clamp(countWidth, symbolWidth + 4, ContextSequence.MAX_PRECISION);
    int overhead = contextWidth + RangeEncoder.END_BITS;
    int blockBits = Math.max(MIN_BLOCK_BITS, MIN_BLOCK_TO_OVERHEAD * overhead);
    long blockLength = (long) (blockBits * source.length() / Math.max(1, counts.codeBits()));
    blockShift =
        out.sampleShift(Math.min(Words.width(blockLength), ContextSequence.MAX_BLOCK_SHIFT));
    frequencies = new int[counts.contexts() << symbolWidth];
    starts = new int[frequencies.length];
  }

  static void write(Sequence source, PartWriter out) throws IOException {
    new ContextWriter(source, out).write();
  }

  private void write() throws IOException {
    out.number(counts.order());
    out.number(precision);
    out.number(blockShift);
    long[] rows = new long[counts.contexts()];
    out.part(
        bits -> {
          for (int context = 0; context < rows.length; context++) {
            rows[context] = bits.size();
            writeRow(context, bits);
          }
        });
    PackedArray.write(out, rows.length, context -> rows[context]);
    MonotoneArray.Writer ends = new MonotoneArray.Writer(out);
    out.part(bits -> writeBlocks(bits, ends));
    ends.finish();
  }

  /** Scales the counts of a context to frequencies, none of them 0, and writes those. */
  private void writeRow(int context, BitOutput bits) throws IOException {
    int[] followers =
        IntStream.range(0, source.alphabetSize())
            .filter(symbol -> counts.count(context, symbol) > 0)
            .boxed()
            .sorted(Comparator.comparingLong(symbol -> -counts.count(context, symbol)))
            .mapToInt(Integer::intValue)
            .toArray();
    long total = Arrays.stream(followers).mapToLong(symbol -> counts.count(context, symbol)).sum();
    int row = context << symbolWidth;
    int spare = (1 << precision) - followers.length;
    int start = 1 << precision;
    for (int k = followers.length - 1; k >= 0; k--) {
      int share = 1 + (int) (counts.count(context, followers[k]) * spare / total);
      int frequency = k == 0 ? start : share; // the commonest takes what rounding has left
      start -= frequency;
      frequencies[row | followers[k]] = frequency;
      starts[row | followers[k]] = start;
    }
    int width = precision + 1;
    for (int symbol : followers) {
      bits.write(symbol, symbolWidth);
      bits.write(frequencies[row | symbol], width);
      width = Words.width(frequencies[row | symbol]);
    }
  }

  private void writeBlocks(BitOutput bits, MonotoneArray.Writer ends) throws IOException {
    bits.writeZeros(RangeEncoder.RANGE_BITS);
    RangeEncoder encoder = new RangeEncoder(precision);
    int[] context = {0};
    Chunks.forEach(
        source,
        out.scratch(),
        (from, chunk, count) -> {
          for (int k = 0; k < count; ) {
            int firstContext = context[0];
            for (int end = Math.min(count, k + (1 << blockShift)); k < end; k++) {
              int cell = context[0] << symbolWidth | chunk[k];
              encoder.encode(starts[cell], frequencies[cell]);
              context[0] = cell & (counts.contexts() - 1);
            }
            encoder.finishBlock(bits);
            bits.write(firstContext, contextWidth);
            ends.add(bits.size());
          }
        });
  }
}
