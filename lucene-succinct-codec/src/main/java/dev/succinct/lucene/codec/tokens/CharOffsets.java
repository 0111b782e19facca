// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.GammaReader;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;
import org.apache.lucene.util.BitUtil;

/**
 * The character offsets of each token, in 2 to 4 bits on text.
 *
 * <p>In text order a token nearly always starts a small gap after the last one and is as long as
 * its symbol usually is. So each symbol has a usual length, the field has a table of its commonest
 * {@link OffsetStep}s, and a token is its step's rank in the table:
 *
 * <pre>
 * Block = width in 5 bits, the end of the token before in that width, Token+
 * Token = gamma(rank + 1)
 *       | gamma(rank of the escape + 1), gamma(anchor + 1),
 *         gamma(zigzag(gap) + 1), gamma(zigzag(excess) + 1)
 * </pre>
 *
 * <p>A look-up decodes a block of up to 2<sup>{@value #MAX_SHIFT}</sup> tokens with their symbols.
 */
public final class CharOffsets {
  static final int MAX_SHIFT = 6;
  static final int MAX_STEPS = 255;
  static final int WIDTH_BITS = 5;

  private final PackedArray usualLengths;
  private final int[] steps;
  private final int shift;
  private final Part blocks;
  private final MonotoneArray pointers;

  /** Locates the offsets of {@code length} tokens over {@code vocabularySize} symbols. */
  public CharOffsets(PartReader in, long length, int vocabularySize) throws IOException {
    usualLengths = PackedArray.read(in, "usual lengths", vocabularySize);
    steps = new int[in.intIn("the number of offset steps", 1, MAX_STEPS)];
    for (int rank = 0; rank < steps.length; rank++) {
      steps[rank] = in.intIn("an offset step", 0, OffsetStep.ESCAPE);
    }
    shift = in.intIn("the offset block shift", 0, MAX_SHIFT);
    blocks = in.part("steps");
    pointers = MonotoneArray.read(in, "pointers", Words.groups(length, shift));
  }

  /** Returns a cursor for the thread that owns {@code in} and {@code sequence}. */
  public Cursor open(BitInput in, Sequence sequence) throws IOException {
    return new Cursor(in, sequence);
  }

  /** Reads offsets, and keeps the last block. */
  public final class Cursor {
    private final BitInput in;
    private final BitInput tables;
    private final GammaReader codes;
    private final Sequence sequence;
    private final int[] symbols = new int[1 << shift];
    private final int[] starts = new int[1 << shift];
    private final int[] ends = new int[1 << shift];
    private long block = -1;

    private Cursor(BitInput input, Sequence sequence) throws IOException {
      this.in = input.fork();
      this.tables = input.fork();
      this.codes = new GammaReader(in);
      this.sequence = sequence;
    }

    /** Returns where the token at {@code i} starts in the text. */
    public int start(long i) throws IOException {
      return starts[load(i)];
    }

    /** Returns where the token at {@code i} ends in the text. */
    public int end(long i) throws IOException {
      return ends[load(i)];
    }

    private int load(long i) throws IOException {
      if (i >>> shift != block) {
        block = -1;
        decode(i >>> shift);
        block = i >>> shift;
      }
      return (int) i & (starts.length - 1);
    }

    private void decode(long target) throws IOException {
      int count = (int) Math.min(starts.length, sequence.length() - (target << shift));
      sequence.read(target << shift, symbols, count);
      long bit = blocks.bit() + pointers.get(tables, target);
      int width = (int) in.read(bit, WIDTH_BITS);
      long end = in.read(bit + WIDTH_BITS, width);
      long start = 0;
      codes.seek(bit + WIDTH_BITS + width);
      for (int k = 0; k < count; k++) {
        long rank = codes.next() - 1;
        if (rank >= steps.length) {
          throw in.corrupt("offset step " + rank + " of " + steps.length);
        }
        int step = steps[(int) rank];
        boolean escape = step == OffsetStep.ESCAPE;
        long anchor = escape ? codes.next() - 1 : OffsetStep.anchor(step);
        long gap = escape ? BitUtil.zigZagDecode(codes.next() - 1) : OffsetStep.gap(step);
        long excess = escape ? BitUtil.zigZagDecode(codes.next() - 1) : OffsetStep.excess(step);
        start =
            gap
                + (anchor == OffsetStep.FROM_END
                    ? end
                    : anchor == OffsetStep.FROM_START ? start : 0);
        end = start + usualLengths.get(tables, symbols[k]) + excess;
        starts[k] = (int) start;
        ends[k] = (int) end;
      }
    }
  }
}
