// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.contexts;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.FormatVersion;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/**
 * A sequence over any alphabet, each symbol arithmetically coded by how often it follows the k
 * before it (González and Navarro, 2006).
 *
 * <p>It takes nH<sub>k</sub> bits, the model, and for each block a pointer and k⌈log σ⌉ + 2 bits.
 * Blocks are made just long enough to hide that: the lower the entropy, the longer, up to
 * 2<sup>{@value #MAX_BLOCK_SHIFT}</sup> symbols. Access decodes a block as far as the symbol.
 *
 * <pre>
 * metadata      k and the block shift
 * model         a {@link SparseModel}, with its row pointers
 * blocks        32 zeros; then for each block the output of a {@link RangeEncoder}, and the context
 *               of its first symbol
 * pointers      the end of each block
 * </pre>
 */
public final class ContextSequence implements StoredSequence {
  static final int MAX_BLOCK_SHIFT = 8;

  private final long length;
  private final int alphabetSize;
  private final int symbolWidth;
  private final int contextWidth;
  private final int blockShift;
  private final Model model;
  private final long blocksStart;
  private final MonotoneArray ends;

  /** Locates a sequence of {@code length} symbols below {@code alphabetSize}. */
  public ContextSequence(PartReader in, long length, int alphabetSize) throws IOException {
    this.length = length;
    this.alphabetSize = alphabetSize;
    symbolWidth = symbolWidth(alphabetSize);
    int order;
    if (in.version() == FormatVersion.V1) {
      Version1Model old = new Version1Model(in, alphabetSize);
      order = old.order;
      blockShift = old.blockShift;
      model = old;
    } else {
      order = in.intIn("the order of a model", 0, maxOrder(alphabetSize));
      blockShift = in.intIn("the block shift of a sequence", 0, MAX_BLOCK_SHIFT);
      model = new SparseModel(in, alphabetSize, order);
    }
    contextWidth = symbolWidth * order;
    blocksStart = in.part("blocks").bit();
    ends = MonotoneArray.read(in, "pointers", Words.groups(length, blockShift));
  }

  static int symbolWidth(int alphabetSize) {
    return Math.max(1, Words.width(alphabetSize - 1L));
  }

  /** Returns 4, or more while k + 1 symbols fit in 21 bits, or less until they fit in 63. */
  static int maxOrder(int alphabetSize) {
    int width = symbolWidth(alphabetSize);
    return Math.clamp(4, 21 / width - 1, 63 / width - 1);
  }

  @Override
  public SequenceCursor open(BitInput in) throws IOException {
    return new Cursor(in);
  }

  /** Keeps what it has decoded of one block, and the decoder's state to go on from there. */
  private final class Cursor extends SequenceCursor {
    private final BitInput endsIn;
    private final BitInput blocksIn;
    private final BitInput pointersIn;
    private final BitInput rowsIn;
    private final RangeDecoder decoder;
    private int[] symbols = new int[0];
    private long block = -1;
    private int decoded;
    private long context;

    Cursor(BitInput in) throws IOException {
      super(length, alphabetSize);
      endsIn = in.fork();
      blocksIn = in.fork();
      pointersIn = in.fork();
      rowsIn = in.fork();
      decoder = new RangeDecoder(blocksIn);
    }

    /** Makes {@code symbols} hold at least the first {@code count} of a block. */
    private void decode(long wanted, int count) throws IOException {
      if (wanted != block) {
        symbols = ArrayUtil.growNoCopy(symbols, 1 << blockShift);
        long bit = blocksStart + ends.get(endsIn, wanted) - contextWidth;
        context = blocksIn.read(bit, contextWidth);
        decoder.start(bit);
        decoded = 0;
        block = wanted;
      }
      for (; decoded < count; decoded++) {
        int symbol = model.next(context, decoder, pointersIn, rowsIn);
        symbols[decoded] = symbol;
        context = (context << symbolWidth | symbol) & ((1L << contextWidth) - 1);
      }
    }

    @Override
    public int access(long i) throws IOException {
      int k = (int) i & ((1 << blockShift) - 1);
      decode(i >>> blockShift, k + 1);
      return symbols[k];
    }

    @Override
    public void read(long from, int[] target, int count) throws IOException {
      for (int done = 0; done < count; ) {
        int k = (int) (from + done) & ((1 << blockShift) - 1);
        int step = Math.min(count - done, (1 << blockShift) - k);
        decode((from + done) >>> blockShift, k + step);
        System.arraycopy(symbols, k, target, done, step);
        done += step;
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
