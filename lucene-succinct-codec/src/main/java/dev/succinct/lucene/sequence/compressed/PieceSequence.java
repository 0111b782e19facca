// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import java.io.IOException;
import java.util.Arrays;

/**
 * A sequence as pieces from a dictionary, the frequent ones in fewer bits.
 *
 * <p>This is the encoding of Ferragina and Venturini (2007), with pieces of 1 to {@value
 * PieceCode#MAX_LENGTH} symbols where theirs have one length: over a large alphabet, few strings of
 * any fixed length repeat. No piece crosses the end of a block of 2<sup>{@value #BLOCK_SHIFT}</sup>
 * symbols. Access follows the block's pointer, skips pieces by their codes alone, and loads at most
 * one symbol from the dictionary.
 *
 * <pre>
 * metadata    the block shift, then the {@link PieceCode}
 * dictionary  the pieces of 2 symbols by rank, then those of 3, ...; ⌈log σ⌉ bits a symbol.
 *             A piece of one symbol is not stored: the symbol is its rank
 * blocks      the code of each piece of the sequence
 * pointers    the first bit of each block
 * </pre>
 */
final class PieceSequence implements StoredSequence {
  static final int BLOCK_SHIFT = 6;

  private final long length;
  private final int alphabetSize;
  private final int symbolWidth;
  private final int blockShift;
  private final int[] decodingTable;

  /** The first bit of the pieces of each length. */
  private final long[] dictionaryStarts = new long[PieceCode.MAX_LENGTH + 1];

  private final long blocksStart;
  private final MonotoneArray pointers;

  PieceSequence(PartReader in, long length, int alphabetSize) throws IOException {
    this.length = length;
    this.alphabetSize = alphabetSize;
    symbolWidth = Words.width(alphabetSize - 1L);
    blockShift = in.intIn("the block shift of a sequence", 0, BLOCK_SHIFT);
    PieceCode code = PieceCode.read(in, alphabetSize);
    decodingTable = code.decodingTable();
    long symbols = 0;
    for (int pieceLength = 2; pieceLength <= PieceCode.MAX_LENGTH; pieceLength++) {
      dictionaryStarts[pieceLength] = symbols * symbolWidth;
      symbols += (long) code.size(pieceLength) * pieceLength;
    }
    long dictionary = in.part("dictionary", symbols, symbolWidth).bit();
    Arrays.setAll(dictionaryStarts, pieceLength -> dictionary + dictionaryStarts[pieceLength]);
    blocksStart = in.part("blocks").bit();
    pointers = MonotoneArray.read(in, "pointers", Words.groups(length, blockShift));
  }

  @Override
  public SequenceCursor open(BitInput in) throws IOException {
    return new Cursor(in);
  }

  /** Stands on a piece, from which a later offset in the same block is reached without a seek. */
  private final class Cursor extends SequenceCursor {
    private final BitInput pointersIn;
    private final BitInput blocksIn;
    private final BitInput dictionaryIn;

    /** The offset of the piece's first symbol, and the first bit of its code. */
    private long pieceStart = 0;

    private long pieceBit = blocksStart;

    Cursor(BitInput in) throws IOException {
      super(length, alphabetSize);
      pointersIn = in.fork();
      blocksIn = in.fork();
      dictionaryIn = in.fork();
    }

    private int entry(long window) throws IOException {
      int entry = decodingTable[(int) window & (decodingTable.length - 1)];
      if (entry == 0) {
        throw blocksIn.corrupt("no piece has the code " + Long.toBinaryString(window));
      }
      return entry;
    }

    /** Moves to the piece that covers offset i. */
    private void seek(long i) throws IOException {
      long start = pieceStart;
      long bit = pieceBit;
      if (i < start || i >>> blockShift != start >>> blockShift) {
        start = i >>> blockShift << blockShift;
        bit = blocksStart + pointers.get(pointersIn, i >>> blockShift);
      }
      for (int entry = entry(blocksIn.window(bit));
          start + PieceCode.length(entry) <= i;
          entry = entry(blocksIn.window(bit))) {
        start += PieceCode.length(entry);
        bit += PieceCode.bits(entry);
      }
      pieceStart = start;
      pieceBit = bit;
    }

    /** Returns the k-th symbol of a piece. */
    private int symbol(int pieceLength, int rank, int k) throws IOException {
      if (pieceLength == 1) {
        return rank;
      }
      long bit = dictionaryStarts[pieceLength] + ((long) rank * pieceLength + k) * symbolWidth;
      return (int) (dictionaryIn.window(bit) & ((1L << symbolWidth) - 1));
    }

    @Override
    public int access(long i) throws IOException {
      seek(i);
      long window = blocksIn.window(pieceBit);
      int entry = entry(window);
      return symbol(PieceCode.length(entry), PieceCode.rank(entry, window), (int) (i - pieceStart));
    }

    @Override
    public void read(long from, int[] target, int count) throws IOException {
      if (count == 0) {
        return;
      }
      seek(from);
      long bit = pieceBit;
      // Where the piece starts in the target; the first may start before it.
      int start = (int) (pieceStart - from);
      while (true) {
        long window = blocksIn.window(bit);
        int entry = entry(window);
        int pieceLength = PieceCode.length(entry);
        int rank = PieceCode.rank(entry, window);
        if (pieceLength == 1) {
          target[start] = rank;
        } else {
          int end = Math.min(pieceLength, count - start);
          for (int k = Math.max(0, -start); k < end; k++) {
            target[start + k] = symbol(pieceLength, rank, k);
          }
        }
        if (pieceLength >= count - start) {
          break;
        }
        start += pieceLength;
        bit += PieceCode.bits(entry);
      }
      pieceStart = from + start;
      pieceBit = bit;
    }

    @Override
    public float scanCost() {
      return 10;
    }

    @Override
    public float accessCost() {
      return 200;
    }
  }
}
