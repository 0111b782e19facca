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
 * A sequence as phrases from a dictionary, the frequent ones in fewer bits.
 *
 * <p>This is the encoding of Ferragina and Venturini (2007), with phrases of 1 to {@value
 * PhraseCode#MAX_LENGTH} symbols where theirs have one length: over a large alphabet, few strings
 * of any fixed length repeat. No phrase crosses the end of a block of 2<sup>{@value
 * #BLOCK_SHIFT}</sup> symbols. Access follows the block's pointer, skips phrases by their codes
 * alone, and loads at most one symbol from the dictionary.
 *
 * <pre>
 * metadata    the block shift, then the {@link PhraseCode}
 * dictionary  the phrases of 2 symbols by rank, then those of 3, ...; ⌈log σ⌉ bits a symbol.
 *             A phrase of one symbol is not stored: the symbol is its rank
 * blocks      the code of each phrase of the sequence
 * pointers    the first bit of each block
 * </pre>
 */
final class PhraseSequence implements StoredSequence {
  static final int BLOCK_SHIFT = 6;

  private final long length;
  private final int alphabetSize;
  private final int symbolWidth;
  private final int blockShift;
  private final int[] decodingTable;

  /** The first bit of the phrases of each length. */
  private final long[] dictionaryStarts = new long[PhraseCode.MAX_LENGTH + 1];

  private final long blocksStart;
  private final MonotoneArray pointers;

  PhraseSequence(PartReader in, long length, int alphabetSize) throws IOException {
    this.length = length;
    this.alphabetSize = alphabetSize;
    symbolWidth = Words.width(alphabetSize - 1L);
    blockShift = in.intIn("the block shift of a sequence", 0, BLOCK_SHIFT);
    PhraseCode code = PhraseCode.read(in, alphabetSize);
    decodingTable = code.decodingTable();
    long symbols = 0;
    for (int phraseLength = 2; phraseLength <= PhraseCode.MAX_LENGTH; phraseLength++) {
      dictionaryStarts[phraseLength] = symbols * symbolWidth;
      symbols += (long) code.size(phraseLength) * phraseLength;
    }
    long dictionary = in.part("dictionary", symbols, symbolWidth).bit();
    Arrays.setAll(dictionaryStarts, phraseLength -> dictionary + dictionaryStarts[phraseLength]);
    blocksStart = in.part("blocks").bit();
    pointers = MonotoneArray.read(in, "pointers", Words.groups(length, blockShift));
  }

  @Override
  public SequenceCursor open(BitInput in) throws IOException {
    return new Cursor(in);
  }

  /** Stands on a phrase, from which a later offset in the same block is reached without a seek. */
  private final class Cursor extends SequenceCursor {
    private final BitInput pointersIn;
    private final BitInput blocksIn;
    private final BitInput dictionaryIn;

    /** The offset of the phrase's first symbol, and the first bit of its code. */
    private long phraseStart = 0;

    private long phraseBit = blocksStart;

    Cursor(BitInput in) throws IOException {
      super(length, alphabetSize);
      pointersIn = in.fork();
      blocksIn = in.fork();
      dictionaryIn = in.fork();
    }

    private int entry(long window) throws IOException {
      int entry = decodingTable[(int) window & (decodingTable.length - 1)];
      if (entry == 0) {
        throw blocksIn.corrupt("no phrase has the code " + Long.toBinaryString(window));
      }
      return entry;
    }

    /** Moves to the phrase that covers offset i. */
    private void seek(long i) throws IOException {
      long start = phraseStart;
      long bit = phraseBit;
      if (i < start || i >>> blockShift != start >>> blockShift) {
        start = i >>> blockShift << blockShift;
        bit = blocksStart + pointers.get(pointersIn, i >>> blockShift);
      }
      for (int entry = entry(blocksIn.window(bit));
          start + PhraseCode.length(entry) <= i;
          entry = entry(blocksIn.window(bit))) {
        start += PhraseCode.length(entry);
        bit += PhraseCode.bits(entry);
      }
      phraseStart = start;
      phraseBit = bit;
    }

    /** Returns the k-th symbol of a phrase. */
    private int symbol(int phraseLength, int rank, int k) throws IOException {
      if (phraseLength == 1) {
        return rank;
      }
      long bit = dictionaryStarts[phraseLength] + ((long) rank * phraseLength + k) * symbolWidth;
      return (int) (dictionaryIn.window(bit) & ((1L << symbolWidth) - 1));
    }

    @Override
    public int access(long i) throws IOException {
      seek(i);
      long window = blocksIn.window(phraseBit);
      int entry = entry(window);
      return symbol(
          PhraseCode.length(entry), PhraseCode.rank(entry, window), (int) (i - phraseStart));
    }

    @Override
    public void read(long from, int[] target, int count) throws IOException {
      if (count == 0) {
        return;
      }
      seek(from);
      long bit = phraseBit;
      // Where the phrase starts in the target; the first may start before it.
      int start = (int) (phraseStart - from);
      while (true) {
        long window = blocksIn.window(bit);
        int entry = entry(window);
        int phraseLength = PhraseCode.length(entry);
        int rank = PhraseCode.rank(entry, window);
        if (phraseLength == 1) {
          target[start] = rank;
        } else {
          int end = Math.min(phraseLength, count - start);
          for (int k = Math.max(0, -start); k < end; k++) {
            target[start + k] = symbol(phraseLength, rank, k);
          }
        }
        if (phraseLength >= count - start) {
          break;
        }
        start += phraseLength;
        bit += PhraseCode.bits(entry);
      }
      phraseStart = from + start;
      phraseBit = bit;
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
