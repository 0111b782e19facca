// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.pieces;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import java.util.Arrays;

/**
 * A writer's side of one cluster of a {@link PieceCode}: its lists, and the code of its classes.
 */
final class PieceLists {
  private final int[] sizes;

  /** By length less one, the first class; then the number of classes. */
  private final int[] firstClasses;

  /** By class. */
  private final int[] firstRanks;

  private final int[] placeBits;
  private final int[] widths;
  private final long[] uses;
  private int[] wordLengths = new int[0];
  private int[] words = wordLengths;

  /** Takes the size of the list of each length, from 1 on. */
  PieceLists(int... sizes) {
    this.sizes = sizes;
    placeBits = Arrays.stream(sizes).flatMap(n -> Arrays.stream(PieceCode.classBits(n))).toArray();
    firstClasses = new int[sizes.length + 1];
    firstRanks = new int[placeBits.length];
    widths = new int[placeBits.length];
    uses = new long[placeBits.length];
    for (int list = 0, k = 0; list < sizes.length; firstClasses[++list] = k) {
      for (int rank = 0; rank < sizes[list]; rank += 1 << placeBits[k++]) {
        firstRanks[k] = rank;
      }
    }
  }

  private int classOf(int length, int rank) {
    int found =
        Arrays.binarySearch(firstRanks, firstClasses[length - 1], firstClasses[length], rank);
    return found < 0 ? -2 - found : found;
  }

  /** Makes room in the dictionary for a symbol of a piece. */
  void hold(int length, int rank, int symbol) {
    int k = classOf(length, rank);
    widths[k] = Math.max(widths[k], Words.width(symbol | 1));
  }

  /** Returns the bits of each symbol of a piece in the dictionary. */
  int width(int length, int rank) {
    return widths[classOf(length, rank)];
  }

  void use(int length, int rank, long times) {
    uses[classOf(length, rank)] += times;
  }

  /** Fits the code to the uses, and writes the metadata. */
  void write(PartWriter out) throws IOException {
    wordLengths = PrefixCode.lengths(uses, PieceCode.WORD_BITS);
    words = PrefixCode.words(wordLengths);
    out.number(sizes.length);
    for (int size : sizes) {
      out.number(size);
    }
    PrefixCode.write(wordLengths, out);
    for (int width : widths) {
      if (width > 0) {
        out.number(width);
      }
    }
  }

  /** Appends the class and the place of a piece that has a use. */
  void encode(int length, int rank, BitOutput bits) throws IOException {
    int k = classOf(length, rank);
    long place = (long) rank - firstRanks[k];
    bits.write(words[k] | place << wordLengths[k], wordLengths[k] + placeBits[k]);
  }
}
