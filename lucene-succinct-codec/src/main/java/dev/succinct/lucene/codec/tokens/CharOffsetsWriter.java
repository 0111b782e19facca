// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.util.BitUtil;

/** Takes every token's offsets in the order of the sequence, and writes {@link CharOffsets}. */
public final class CharOffsetsWriter {
  /** A symbol's usual length is that of its first token, or this if that is longer. */
  private static final int MAX_USUAL_LENGTH = 31;

  private final PartWriter out;
  private final int shift;
  private final byte[] usualLengths;
  private final long[] stepCounts = new long[OffsetStep.ESCAPE + 1];

  /** The steps, until their counts are known: each token's number, and what an escape spells. */
  private final Spool pending;

  private long size;
  private boolean documentStart;
  private int lastStart;
  private int lastEnd;

  /** Creates a writer that leaves {@code out} alone until {@link #finish}. */
  public CharOffsetsWriter(int vocabularySize, PartWriter out) {
    this.out = out;
    this.shift = out.sampleShift(CharOffsets.MAX_SHIFT);
    this.usualLengths = new byte[vocabularySize];
    this.pending = out.scratch().spool();
    Arrays.fill(usualLengths, (byte) -1);
  }

  /** Starts the next document. */
  public void startDocument() {
    documentStart = true;
  }

  private boolean startsBlock(long token) {
    return (token & ((1L << shift) - 1)) == 0;
  }

  /** Adds the next token. */
  public void add(int symbol, int start, int end) throws IOException {
    if (usualLengths[symbol] < 0) {
      usualLengths[symbol] = (byte) Math.clamp((long) end - start, 0, MAX_USUAL_LENGTH);
    }
    int anchor = OffsetStep.FROM_END;
    long gap = (long) start - lastEnd;
    if (documentStart) {
      anchor = OffsetStep.FROM_ZERO;
      gap = start;
    } else if (start == lastStart && !startsBlock(size)) {
      anchor = OffsetStep.FROM_START;
      gap = 0;
    }
    if (startsBlock(size)) {
      pending.writeVInt(documentStart ? 0 : lastEnd);
    }
    long excess = (long) end - start - usualLengths[symbol];
    int step = OffsetStep.of(anchor, gap, excess);
    stepCounts[step]++;
    pending.writeVInt(step);
    if (step == OffsetStep.ESCAPE) {
      pending.writeVInt(anchor);
      pending.writeZLong(gap);
      pending.writeZLong(excess);
    }
    size++;
    documentStart = false;
    lastStart = start;
    lastEnd = end;
  }

  /** Returns the escape and the commonest steps, by falling count. */
  private int[] chooseSteps() {
    Comparator<Integer> commonFirst = Comparator.comparingLong(step -> -stepCounts[step]);
    IntStream common =
        IntStream.range(0, OffsetStep.ESCAPE)
            .filter(step -> stepCounts[step] > 0)
            .boxed()
            .sorted(commonFirst)
            .limit(CharOffsets.MAX_STEPS - 1)
            .mapToInt(Integer::intValue);
    return IntStream.concat(common, IntStream.of(OffsetStep.ESCAPE))
        .boxed()
        .sorted(commonFirst)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Writes the offsets. Every symbol must have occurred. */
  public void finish() throws IOException {
    PackedArray.write(out, usualLengths.length, symbol -> usualLengths[symbol]);
    int[] steps = chooseSteps();
    int[] codes = new int[stepCounts.length];
    out.number(steps.length);
    for (int rank = 0; rank < steps.length; rank++) {
      out.number(steps[rank]);
      codes[steps[rank]] = rank + 1;
    }
    out.number(shift);
    MonotoneArray.Writer pointers = new MonotoneArray.Writer(out);
    DataInput in = pending.read();
    out.part(
        bits -> {
          for (long token = 0; token < size; token++) {
            if (startsBlock(token)) {
              out.scratch().checkAborted();
              pointers.add(bits.size());
              int before = in.readVInt();
              bits.write(Words.width(before), CharOffsets.WIDTH_BITS);
              bits.write(before, Words.width(before));
            }
            writeToken(in, codes, bits);
          }
        });
    pending.close();
    pointers.finish();
  }

  private static void writeToken(DataInput in, int[] codes, BitOutput bits) throws IOException {
    int step = in.readVInt();
    boolean spelled = step == OffsetStep.ESCAPE;
    if (!spelled && codes[step] != 0) {
      bits.writeGamma(codes[step]);
      return;
    }
    bits.writeGamma(codes[OffsetStep.ESCAPE]);
    bits.writeGamma((spelled ? in.readVInt() : OffsetStep.anchor(step)) + 1L);
    bits.writeGamma(BitUtil.zigZagEncode(spelled ? in.readZLong() : OffsetStep.gap(step)) + 1);
    bits.writeGamma(BitUtil.zigZagEncode(spelled ? in.readZLong() : OffsetStep.excess(step)) + 1);
  }
}
