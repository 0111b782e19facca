// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import java.util.Arrays;

/**
 * The code of a phrase, which is known by its length and its rank among the phrases of that length.
 *
 * <p>A <em>class</em> holds the phrases of one length whose ranks lie in one octave, [2<sup>b</sup>
 * - 1, 2<sup>b+1</sup> - 1). A phrase is its class in a {@link PrefixCode}, then its place in the
 * class in a fixed number of bits. So one look-up in a table of at most 16 kB tells how many bits
 * and how many symbols a phrase covers, and a reader skips it without seeing the dictionary.
 */
final class PhraseCode {
  /** The most symbols in a phrase. */
  static final int MAX_LENGTH = 16;

  private static final int OCTAVES = 32;

  /** The number of classes. */
  static final int CLASSES = (MAX_LENGTH + 1) * OCTAVES;

  private final int[] sizes;
  private final int[] wordLengths;
  private final int[] words;

  private PhraseCode(int[] sizes, int[] wordLengths) {
    this.sizes = sizes;
    this.wordLengths = wordLengths;
    this.words = PrefixCode.words(wordLengths);
  }

  /** Fits a code to the number of phrases of each length and the uses of each class. */
  static PhraseCode fit(int[] sizes, long[] classUses) {
    return new PhraseCode(sizes, PrefixCode.lengths(classUses));
  }

  static PhraseCode read(PartReader in, int alphabetSize) throws IOException {
    int[] sizes = new int[MAX_LENGTH + 1];
    int[] wordLengths = new int[CLASSES];
    for (int length = 1; length <= MAX_LENGTH; length++) {
      sizes[length] =
          length == 1 ? alphabetSize : in.intIn("a number of phrases", 0, Integer.MAX_VALUE);
      for (int octave = 0; octave < Words.width(sizes[length]); octave++) {
        wordLengths[length * OCTAVES + octave] =
            in.intIn("the length of a code word", 0, PrefixCode.MAX_BITS);
      }
    }
    if (!PrefixCode.exists(wordLengths)) {
      throw in.corrupt("the code words of the phrases are too short to tell apart");
    }
    return new PhraseCode(sizes, wordLengths);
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

  /** Returns the number of phrases of a length. */
  int size(int length) {
    return sizes[length];
  }

  static int classOf(int length, int rank) {
    return length * OCTAVES + Words.width(rank + 1L) - 1;
  }

  private static int firstRank(int phraseClass) {
    return (1 << (phraseClass % OCTAVES)) - 1;
  }

  private int placeBits(int phraseClass) {
    int first = firstRank(phraseClass);
    return Words.width(Math.min(first, sizes[phraseClass / OCTAVES] - 1 - first));
  }

  /** Appends a phrase, whose class must have a use. */
  void encode(int length, int rank, BitOutput bits) throws IOException {
    int phraseClass = classOf(length, rank);
    long place = (long) rank - firstRank(phraseClass);
    bits.write(
        words[phraseClass] | place << wordLengths[phraseClass],
        wordLengths[phraseClass] + placeBits(phraseClass));
  }

  /**
   * Returns a table, whose size is a power of two, that maps the first bits of a phrase to an
   * <em>entry</em> for the methods below. Bits that start no phrase map to 0.
   */
  int[] decodingTable() {
    int[] table = new int[1 << Arrays.stream(wordLengths).max().orElseThrow()];
    for (int phraseClass = 0; phraseClass < CLASSES; phraseClass++) {
      int wordLength = wordLengths[phraseClass];
      if (wordLength > 0) {
        int entry = phraseClass << 16 | wordLength << 8 | (wordLength + placeBits(phraseClass));
        for (int bits = words[phraseClass]; bits < table.length; bits += 1 << wordLength) {
          table[bits] = entry;
        }
      }
    }
    return table;
  }

  /** Returns the number of bits of a phrase's code. */
  static int bits(int entry) {
    return entry & 0xFF;
  }

  /** Returns the number of symbols of a phrase. */
  static int length(int entry) {
    return (entry >>> 16) / OCTAVES;
  }

  /** Returns the rank of the phrase whose code starts {@code window}. */
  static int rank(int entry, long window) {
    long code = window & ((1L << bits(entry)) - 1);
    return firstRank(entry >>> 16) + (int) (code >>> ((entry >>> 8) & 0xFF));
  }
}
