// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import java.util.Arrays;

/**
 * The code of a piece, which is known by its length and its rank among the pieces of that length.
 *
 * <p>A <em>class</em> holds the pieces of one length whose ranks lie in one octave, [2<sup>b</sup>
 * - 1, 2<sup>b+1</sup> - 1). A piece is its class in a {@link PrefixCode}, then its place in the
 * class in a fixed number of bits. So one look-up in a table of at most 16 kB tells how many bits
 * and how many symbols a piece covers, and a reader skips it without seeing the dictionary.
 */
final class PieceCode {
  /** The most symbols in a piece. */
  static final int MAX_LENGTH = 16;

  private static final int OCTAVES = 32;

  /** The number of classes. */
  static final int CLASSES = (MAX_LENGTH + 1) * OCTAVES;

  private final int[] sizes;
  private final int[] wordLengths;
  private final int[] words;

  private PieceCode(int[] sizes, int[] wordLengths) {
    this.sizes = sizes;
    this.wordLengths = wordLengths;
    this.words = PrefixCode.words(wordLengths);
  }

  /** Fits a code to the number of pieces of each length and the uses of each class. */
  static PieceCode fit(int[] sizes, long[] classUses) {
    return new PieceCode(sizes, PrefixCode.lengths(classUses));
  }

  static PieceCode read(PartReader in, int alphabetSize) throws IOException {
    int[] sizes = new int[MAX_LENGTH + 1];
    int[] wordLengths = new int[CLASSES];
    for (int length = 1; length <= MAX_LENGTH; length++) {
      sizes[length] =
          length == 1 ? alphabetSize : in.intIn("a number of pieces", 0, Integer.MAX_VALUE);
      for (int octave = 0; octave < Words.width(sizes[length]); octave++) {
        wordLengths[length * OCTAVES + octave] =
            in.intIn("the length of a code word", 0, PrefixCode.MAX_BITS);
      }
    }
    if (!PrefixCode.exists(wordLengths)) {
      throw in.corrupt("the code words of the pieces are too short to tell apart");
    }
    return new PieceCode(sizes, wordLengths);
  }

  void write(PartWriter out) throws IOException {
    for (int length = 1; length <= MAX_LENGTH; length++) {
      if (length > 1) {
        out.number(sizes[length]);
      }
      for (int octave = 0; octave < Words.width(sizes[length]); octave++) {
        out.number(wordLengths[length * OCTAVES + octave]);
      }
    }
  }

  /** Returns the number of pieces of a length. */
  int size(int length) {
    return sizes[length];
  }

  static int classOf(int length, int rank) {
    return length * OCTAVES + Words.width(rank + 1L) - 1;
  }

  private static int firstRank(int pieceClass) {
    return (1 << (pieceClass % OCTAVES)) - 1;
  }

  private int placeBits(int pieceClass) {
    int first = firstRank(pieceClass);
    return Words.width(Math.min(first, sizes[pieceClass / OCTAVES] - 1 - first));
  }

  /** Appends a piece, whose class must have a use. */
  void encode(int length, int rank, BitOutput bits) throws IOException {
    int pieceClass = classOf(length, rank);
    long place = (long) rank - firstRank(pieceClass);
    bits.write(
        words[pieceClass] | place << wordLengths[pieceClass],
        wordLengths[pieceClass] + placeBits(pieceClass));
  }

  /**
   * Returns a table, whose size is a power of two, that maps the first bits of a piece to an
   * <em>entry</em> for the methods below. Bits that start no piece map to 0.
   */
  int[] decodingTable() {
    int[] table = new int[1 << Arrays.stream(wordLengths).max().orElseThrow()];
    for (int pieceClass = 0; pieceClass < CLASSES; pieceClass++) {
      int wordLength = wordLengths[pieceClass];
      if (wordLength > 0) {
        int entry = pieceClass << 16 | wordLength << 8 | (wordLength + placeBits(pieceClass));
        for (int bits = words[pieceClass]; bits < table.length; bits += 1 << wordLength) {
          table[bits] = entry;
        }
      }
    }
    return table;
  }

  /** Returns the number of bits of a piece's code. */
  static int bits(int entry) {
    return entry & 0xFF;
  }

  /** Returns the number of symbols of a piece. */
  static int length(int entry) {
    return (entry >>> 16) / OCTAVES;
  }

  /** Returns the rank of the piece whose code starts {@code window}. */
  static int rank(int entry, long window) {
    long code = window & ((1L << bits(entry)) - 1);
    return firstRank(entry >>> 16) + (int) (code >>> ((entry >>> 8) & 0xFF));
  }
}
