// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.pieces;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;
import java.util.Arrays;

/**
 * The tables that decode a piece without a look at the dictionary.
 *
 * <p>A piece is known by its cluster, its length, and its rank in the <em>list</em> of those that
 * share both. A list is cut into {@linkplain #classBits classes} of 2<sup>b</sup> ranks. Cluster
 * {@value #UNLISTED} has one list, whose ranks are the symbols. In cluster {@value #COPIES} the
 * length counts pieces, which repeat those from rank + 1 places earlier in the block. The lists of
 * the other clusters lie in the dictionary.
 *
 * <pre>
 * Piece    = its cluster in the {@link PrefixCode} of the {@linkplain #next state},
 *            its class in that of the cluster, its place in the class in b bits
 * Metadata = the number of clusters, Cluster for each, the code of each state
 * Cluster  = its greatest length, the size of each list, the code of its classes,
 *            and the width of the symbols of each class that lies in the dictionary
 * </pre>
 */
final class PieceCode {
  /** The most symbols in a piece, and the most pieces in a copy. */
  static final int MAX_LENGTH = 16;

  static final int UNLISTED = 0;
  static final int COPIES = 1;
  static final int FIRST_LISTED = 2;
  static final int MAX_CLUSTERS = 64;

  /** The longest word that is written, which keeps all tables within 384 kB. */
  static final int WORD_BITS = 10;

  /** The state at the start of a block. */
  static final int FIRST_STATE = 0;

  private static final int MAX_LIST_SIZE = 1 << 30;

  /** By state and next bits: the cluster, above 4 bits for the length of its word. */
  final char[][] clusterTables;

  /** By cluster and next bits: the class, above 6 bits for the length of its word plus b; or 0. */
  final char[][] classTables;

  /** By cluster and class: a {@linkplain #describe description}. */
  final long[][] classes;

  /** The size of the dictionary. */
  long dictionaryBits;

  PieceCode(int clusters) {
    clusterTables = new char[states(clusters)][];
    classTables = new char[clusters][];
    classes = new long[clusters][];
  }

  static int states(int clusters) {
    return 2 * clusters;
  }

  /**
   * Returns the state after a piece: the last listed cluster, and whether an unlisted symbol has
   * come since. So a rare word does not make the code forget the language.
   */
  static int next(int state, int cluster) {
    int unlisted = (cluster - 1) >> 31; // a branch here would often be mispredicted
    return cluster << 1 | ((state | 1) & unlisted);
  }

  /**
   * Returns b for each class of a list. It rises from 0 and takes each value once or twice, so that
   * the classes cover the list exactly.
   */
  static int[] classBits(int size) {
    int octaves = Words.width(size + 1L) - 1;
    int[] bits = new int[2 * octaves];
    int count = 0;
    for (int b = 0; b < octaves; b++) {
      bits[count++] = b;
      if (((size + 1) >>> b & 1) != 0) {
        bits[count++] = b;
      }
    }
    return Arrays.copyOf(bits, count);
  }

  static PieceCode read(PartReader in) throws IOException {
    int clusters = in.intIn("the number of clusters", FIRST_LISTED, MAX_CLUSTERS);
    PieceCode code = new PieceCode(clusters);
    for (int cluster = 0; cluster < clusters; cluster++) {
      code.readCluster(in, cluster);
    }
    for (int state = 0; state < code.clusterTables.length; state++) {
      int[] lengths = PrefixCode.read(in, clusters);
      code.clusterTables[state] =
          PrefixCode.table(lengths, cluster -> cluster << 4 | lengths[cluster]);
    }
    return code;
  }

  private void readCluster(PartReader in, int cluster) throws IOException {
    int longest = in.intIn("the length of a piece", 0, cluster == UNLISTED ? 1 : MAX_LENGTH);
    int[][] lists = new int[longest][];
    int count = 0;
    for (int k = 0; k < longest; k++) {
      lists[k] = classBits(in.intIn("a number of pieces", 0, MAX_LIST_SIZE));
      count += lists[k].length;
    }
    int[] wordLengths = PrefixCode.read(in, count);
    long[] described = new long[count];
    for (int length = 1, k = 0; length <= longest; length++) {
      long rank = 0;
      for (int bits : lists[length - 1]) {
        if (cluster < FIRST_LISTED) {
          described[k++] = describe(rank, bits, 0, length);
          rank += 1L << bits;
        } else {
          int width = in.intIn("the width of a symbol", 1, 30);
          described[k++] = describe(dictionaryBits, bits, width, length);
          dictionaryBits += ((long) length * width) << bits;
        }
      }
    }
    setClasses(cluster, described, wordLengths);
  }

  void setClasses(int cluster, long[] described, int[] wordLengths) {
    classes[cluster] = described;
    classTables[cluster] =
        PrefixCode.table(wordLengths, k -> k << 6 | (wordLengths[k] + placeBits(described[k])));
  }

  /**
   * Describes a class.
   *
   * @param start its first bit in the dictionary or, if it is not there, its first rank
   * @param width the bits of a symbol in the dictionary, or 0 if it is not there
   */
  static long describe(long start, int placeBits, int width, int length) {
    return start << 15 | placeBits << 10 | width << 5 | length;
  }

  static long start(long description) {
    return description >>> 15;
  }

  static int placeBits(long description) {
    return (int) description >>> 10 & 31;
  }

  static int width(long description) {
    return (int) description >>> 5 & 31;
  }

  static int length(long description) {
    return (int) description & 31;
  }
}
