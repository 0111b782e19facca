// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/**
 * A sequence over at most {@value #MAX_ALPHABET_SIZE} symbols, each arithmetically coded by how
 * often it follows the k before it (González and Navarro, 2006).
 *
 * <p>It takes nH<sub>k</sub> bits, the model, and for each block a pointer and k⌈log σ⌉ + 2 bits.
 * Blocks are made just long enough to hide that: the lower the entropy, the longer, up to
 * 2<sup>{@value #MAX_BLOCK_SHIFT}</sup> symbols. Access decodes a block as far as the symbol.
 *
 * <pre>
 * metadata      k, the precision p, and the block shift
 * model         a row for each context: the symbols that follow it, commonest first, each with its
 *               frequency out of 2^p. The first frequency has p + 1 bits, every other as many as
 *               the one before it needs
 * row pointers  the first bit of each row
 * blocks        32 zeros; then for each block the output of a {@link RangeEncoder}, and the context
 *               of its first symbol
 * pointers      the end of each block
 * </pre>
 */
final class ContextSequence implements StoredSequence {
  static final int MAX_ALPHABET_SIZE = 256;
  static final int MAX_PRECISION = 16;

  /** A block lies within one of the chunks that a writer reads. */
  static final int MAX_BLOCK_SHIFT = 12;

  private final long length;
  private final int alphabetSize;
  private final int symbolWidth;
  private final int contextWidth;
  private final int precision;
  private final int blockShift;
  private final long modelStart;
  private final PackedArray rows;
  private final long blocksStart;
  private final MonotoneArray ends;

  ContextSequence(PartReader in, long length, int alphabetSize) throws IOException {
    this.length = length;
    this.alphabetSize = alphabetSize;
    symbolWidth = symbolWidth(alphabetSize);
    int maxOrder = ContextCounts.MAX_CELL_BITS / symbolWidth - 1;
    contextWidth = symbolWidth * in.intIn("the order of a model", 0, maxOrder);
    precision = in.intIn("the precision of a model", 1, MAX_PRECISION);
    blockShift = in.intIn("the block shift of a sequence", 0, MAX_BLOCK_SHIFT);
    modelStart = in.part("model").bit();
    rows = PackedArray.read(in, "row pointers", 1L << contextWidth);
    blocksStart = in.part("blocks").bit();
    ends = MonotoneArray.read(in, "pointers", Words.groups(length, blockShift));
  }

  static int symbolWidth(int alphabetSize) {
    return Math.max(1, Words.width(alphabetSize - 1L));
  }

  @Override
  public SequenceCursor open(BitInput in) throws IOException {
    return new Cursor(in);
  }

  /** Keeps what it has decoded of one block, and the decoder's state to go on from there. */
  private final class Cursor extends SequenceCursor {
    private final BitInput endsIn;
    private final BitInput blocksIn;
    private final BitInput rowsIn;
    private final BitInput modelIn;
    private byte[] symbols = new byte[0];
    private long block = -1;
    private int decoded;
    private int context;

    /** The digits from this bit up have been read. */
    private long bit;

    /** The width of the interval, and the distance of the block's fraction from its low end. */
    private long range;

    private long code;

    Cursor(BitInput in) throws IOException {
      super(length, alphabetSize);
      endsIn = in.fork();
      blocksIn = in.fork();
      rowsIn = in.fork();
      modelIn = in.fork();
    }

    /** Makes {@code symbols} hold at least the first {@code count} of a block. */
    private void decode(long wanted, int count) throws IOException {
      if (wanted != block) {
        symbols = ArrayUtil.growNoCopy(symbols, 1 << blockShift);
        bit = blocksStart + ends.get(endsIn, wanted);
        context = (int) readDigits(contextWidth);
        code = readDigits(RangeEncoder.RANGE_BITS);
        range = RangeEncoder.FULL_RANGE;
        decoded = 0;
        block = wanted;
      }
      for (; decoded < count; decoded++) {
        int symbol = narrowToNextSymbol();
        symbols[decoded] = (byte) symbol;
        context = (context << symbolWidth | symbol) & ((1 << contextWidth) - 1);
        int shift = RangeEncoder.missingDigits(range);
        range <<= shift;
        code = code << shift | readDigits(shift);
      }
    }

    private long readDigits(int count) throws IOException {
      bit -= count;
      return blocksIn.read(bit, count);
    }

    private int narrowToNextSymbol() throws IOException {
      long unit = range >>> precision;
      long entryBit = modelStart + rows.get(rowsIn, context);
      int width = precision + 1;
      for (int tried = 0; tried < alphabetSize; tried++) {
        long entry = modelIn.read(entryBit, symbolWidth + width);
        long frequency = entry >>> symbolWidth;
        range = frequency * unit;
        if (code < range) {
          return (int) entry & ((1 << symbolWidth) - 1);
        }
        code -= range;
        entryBit += symbolWidth + width;
        width = Words.width(frequency);
      }
      throw modelIn.corrupt("block " + block + " has a symbol that its context lacks");
    }

    @Override
    public int access(long i) throws IOException {
      int k = (int) i & ((1 << blockShift) - 1);
      decode(i >>> blockShift, k + 1);
      return symbols[k] & 0xFF;
    }

    @Override
    public void read(long from, int[] target, int count) throws IOException {
      for (int done = 0; done < count; ) {
        long i = from + done;
        int k = (int) i & ((1 << blockShift) - 1);
        int end = k + Math.min(count - done, (1 << blockShift) - k);
        decode(i >>> blockShift, end);
        while (k < end) {
          target[done++] = symbols[k++] & 0xFF;
        }
      }
    }

    @Override
    public float scanCost() {
      return 20;
    }

    @Override
    public float accessCost() {
      return scanCost() * (1 << blockShift) / 2;
    }
  }
}
