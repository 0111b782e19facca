// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.pieces;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.FormatVersion;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import java.io.IOException;

/**
 * A sequence as pieces from a dictionary, the likely ones in fewer bits.
 *
 * <p>This is the encoding of Ferragina and Venturini (2007), with pieces of 1 to {@value
 * PieceCode#MAX_LENGTH} symbols where theirs have one length: over a large alphabet, few strings of
 * any fixed length repeat. A piece is coded by the cluster of the one before it, or copied from
 * earlier in its block. No piece crosses the end of a block, which holds up to 2<sup>{@value
 * #MAX_BLOCK_SHIFT}</sup> symbols. Access follows the block's pointer, passes over pieces by their
 * codes alone, and loads at most one symbol from the dictionary.
 *
 * <pre>
 * metadata    the block shift, then the {@link PieceCode}
 * dictionary  the symbols of the listed pieces, by cluster, length and rank
 * blocks      the code of each piece or copy
 * pointers    the first bit of each block
 * </pre>
 */
public final class PieceSequence implements StoredSequence {
  static final int MAX_BLOCK_SHIFT = 7;

  private final long length;
  private final int alphabetSize;
  private final int blockShift;
  private final PieceCode code;
  private final long dictionaryStart;
  private final long blocksStart;
  private final MonotoneArray pointers;

  /** Locates a sequence of {@code length} symbols below {@code alphabetSize}. */
  public PieceSequence(PartReader in, long length, int alphabetSize) throws IOException {
    this.length = length;
    this.alphabetSize = alphabetSize;
    blockShift = in.intIn("the block shift of a sequence", 0, MAX_BLOCK_SHIFT);
    code =
        in.version() == FormatVersion.V1 ? Version1Code.read(in, alphabetSize) : PieceCode.read(in);
    dictionaryStart = in.part("dictionary", code.dictionaryBits, 1).bit();
    blocksStart = in.part("blocks").bit();
    pointers = MonotoneArray.read(in, "pointers", Words.groups(length, blockShift));
  }

  @Override
  public SequenceCursor open(BitInput in) throws IOException {
    return new Cursor(in);
  }

  /** Keeps the pieces that it has passed in one block, and the state to go on from there. */
  private final class Cursor extends SequenceCursor {
    private final BitInput pointersIn;
    private final BitInput blocksIn;
    private final BitInput dictionaryIn;

    /** For each piece: the description of its class, and its place there above its cluster. */
    private long[] classes = new long[0];

    private long[] places = classes;
    private long block = -1;
    private int pieces;
    private int symbols;
    private long nextBit;
    private int nextState;

    /** The piece in hand, and its first symbol's offset in the block. */
    private int piece;

    private int pieceStart;

    Cursor(BitInput in) throws IOException {
      super(length, alphabetSize);
      pointersIn = in.fork();
      blocksIn = in.fork();
      dictionaryIn = in.fork();
    }

    /** Decodes the pieces that cover the first {@code count} symbols of a block. */
    private void decode(long wanted, int count) throws IOException {
      if (wanted != block) {
        if (classes.length == 0) {
          classes = new long[(1 << blockShift) + PieceCode.MAX_LENGTH];
          places = new long[classes.length];
        }
        nextBit = blocksStart + pointers.get(pointersIn, wanted);
        nextState = PieceCode.FIRST_STATE;
        block = wanted;
        pieces = 0;
        symbols = 0;
        piece = 0;
        pieceStart = 0;
      }
      long bit = nextBit;
      int state = nextState;
      int k = pieces;
      int covered = symbols;
      while (covered < count) {
        long window = blocksIn.window(bit);
        char[] table = code.clusterTables[state];
        int first = table[(int) window & (table.length - 1)];
        int cluster = first >>> 4;
        window >>>= first & 15;
        table = code.classTables[cluster];
        int second = table[(int) window & (table.length - 1)];
        if (second == 0) {
          throw blocksIn.corrupt("no piece has the code at bit " + bit);
        }
        bit += (first & 15) + (second & 63);
        long described = code.classes[cluster][second >>> 6];
        long place = (window & ((1L << second) - 1)) >>> (second - PieceCode.placeBits(described));
        if (cluster != PieceCode.COPIES) {
          classes[k] = described;
          places[k++] = place << Byte.SIZE | cluster;
          covered += PieceCode.length(described);
          state = PieceCode.next(state, cluster);
        } else {
          long from = k - 1 - PieceCode.start(described) - place;
          if (from < 0) {
            throw blocksIn.corrupt("a copy starts before block " + block);
          }
          for (int i = (int) from, end = k + PieceCode.length(described); k < end; i++, k++) {
            classes[k] = classes[i];
            places[k] = places[i];
            covered += PieceCode.length(classes[i]);
            state = PieceCode.next(state, (byte) places[i]);
          }
        }
      }
      nextBit = bit;
      nextState = state;
      pieces = k;
      symbols = covered;
    }

    /** Takes the decoded piece that covers an offset of the block in hand. */
    private void seek(int offset) {
      if (offset - pieceStart > symbols - offset) {
        piece = pieces;
        pieceStart = symbols;
      }
      while (pieceStart > offset) {
        pieceStart -= PieceCode.length(classes[--piece]);
      }
      while (pieceStart + PieceCode.length(classes[piece]) <= offset) {
        pieceStart += PieceCode.length(classes[piece++]);
      }
    }

    /** Returns the i-th symbol of the k-th piece. */
    private int symbol(int k, int i) throws IOException {
      long described = classes[k];
      long place = places[k] >>> Byte.SIZE;
      int width = PieceCode.width(described);
      if (width == 0) {
        return (int) (PieceCode.start(described) + place);
      }
      long bit = PieceCode.start(described) + (place * PieceCode.length(described) + i) * width;
      return (int) dictionaryIn.window(dictionaryStart + bit) & ((1 << width) - 1);
    }

    @Override
    public int access(long i) throws IOException {
      int offset = (int) i & ((1 << blockShift) - 1);
      decode(i >>> blockShift, offset + 1);
      seek(offset);
      return symbol(piece, offset - pieceStart);
    }

    @Override
    public void request(long i) throws IOException {
      if (blocksIn.memory() != null) {
        blocksIn.request((blocksStart + pointers.get(pointersIn, i >>> blockShift)) >>> 3);
      }
    }

    @Override
    public void fetch() throws IOException {
      blocksIn.fetch();
    }

    @Override
    public void read(long from, int[] target, int count) throws IOException {
      for (int done = 0; done < count; ) {
        int offset = (int) (from + done) & ((1 << blockShift) - 1);
        int step = Math.min(count - done, (1 << blockShift) - offset);
        decode((from + done) >>> blockShift, offset + step);
        seek(offset);
        // No branch depends on where a piece ends, since the processor could not foresee it.
        for (int k = piece, i = offset - pieceStart, end = done + step; done < end; done++) {
          target[done] = symbol(k, i++);
          int inside = (i - PieceCode.length(classes[k])) >> 31;
          k += 1 + inside;
          i &= inside;
        }
      }
    }

    @Override
    public float scanCost() {
      return 12;
    }

    @Override
    public float accessCost() {
      return 150 + (3 << blockShift);
    }
  }
}
