// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.pieces;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;
import java.util.Arrays;

/**
 * Reads the {@link PieceCode} of format version 1: a single cluster, which takes no bits to name.
 *
 * <p>Its list of length 1 is the alphabet, and the others lie in the dictionary with ⌈log σ⌉ bits a
 * symbol. A class is an octave of ranks, [2<sup>b</sup> - 1, 2<sup>b+1</sup> - 1), and the last may
 * be short. For each length the metadata has the size of the list, unless that is the alphabet, and
 * the length of each class's word.
 */
final class Version1Code {
  private Version1Code() {}

  static PieceCode read(PartReader in, int alphabetSize) throws IOException {
    PieceCode code = new PieceCode(1);
    long[] classes = new long[PieceCode.MAX_LENGTH * Integer.SIZE];
    int[] wordLengths = new int[classes.length];
    for (int length = 1, k = 0; length <= PieceCode.MAX_LENGTH; length++) {
      int size = length == 1 ? alphabetSize : in.intIn("a number of pieces", 0, Integer.MAX_VALUE);
      int width = length == 1 ? 0 : Words.width(alphabetSize - 1L);
      for (long first = 0; first < size; first = 2 * first + 1) {
        long start = length == 1 ? first : code.dictionaryBits + first * length * width;
        int placeBits = Words.width(Math.min(first, size - 1 - first));
        classes[k] = PieceCode.describe(start, placeBits, width, length);
        wordLengths[k++] = in.intIn("the length of a code word", 0, PrefixCode.MAX_BITS);
      }
      code.dictionaryBits += (long) size * length * width;
    }
    code.setClasses(0, classes, PrefixCode.checked(in, wordLengths));
    Arrays.fill(code.clusterTables, new char[1]);
    return code;
  }
}
