// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.testing.ArraySequence;
import java.util.Arrays;
import java.util.Random;

/** Sequences that are hard for an index. */
final class Families {
  private Families() {}

  /**
   * Returns chunks that each hold every symbol {@code copies} times, in random order. These are the
   * families of the paper's lower bounds: concatenated permutations have one copy, a full string is
   * one chunk, and the appendix has 3t copies.
   */
  static ArraySequence shuffledChunks(Random seed, int alphabetSize, int copies, int chunks) {
    Random random = new Random(seed.nextLong());
    int chunkLength = alphabetSize * copies;
    int[] symbols = new int[chunkLength * chunks];
    for (int i = 0; i < symbols.length; i++) {
      int other = i - random.nextInt(i % chunkLength + 1);
      symbols[i] = symbols[other];
      symbols[other] = i % alphabetSize;
    }
    return new ArraySequence(symbols, alphabetSize);
  }

  /** Returns runs of one symbol, of every length up to a few hundred. */
  static ArraySequence runs(Random seed, int length, int alphabetSize) {
    Random random = new Random(seed.nextLong());
    int[] symbols = new int[length];
    for (int from = 0, to; from < length; from = to) {
      to = Math.min(length, from + 1 + random.nextInt(1 << random.nextInt(10)));
      Arrays.fill(symbols, from, to, random.nextInt(alphabetSize));
    }
    return new ArraySequence(symbols, alphabetSize);
  }

  /** Returns Zipf's law with recent symbols repeated at every scale, as in prose. */
  static ArraySequence bursts(Random seed, int length, int alphabetSize) {
    Random random = new Random(seed.nextLong());
    int[] symbols = new int[length];
    for (int i = 0; i < length; i++) {
      int back = 1 + random.nextInt(1 << random.nextInt(12));
      symbols[i] =
          back <= i && random.nextBoolean()
              ? symbols[i - back]
              : (int) Math.pow(alphabetSize + 1, random.nextDouble()) - 1;
    }
    return new ArraySequence(symbols, alphabetSize);
  }
}
