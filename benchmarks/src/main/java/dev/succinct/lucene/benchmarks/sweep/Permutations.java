// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.sweep;

import dev.succinct.lucene.sequence.Sequence;
import java.util.Arrays;
import java.util.Random;

/** The hard family of the paper's lower bound for rank: random permutations, one after another. */
final class Permutations implements Sequence {
  private final int alphabetSize;
  private final int[] symbols;

  Permutations(int alphabetSize, int count) {
    this.alphabetSize = alphabetSize;
    symbols = new int[alphabetSize * count];
    Random random = new Random(1);
    for (int i = 0; i < symbols.length; i++) {
      int other = i - random.nextInt(i % alphabetSize + 1);
      symbols[i] = symbols[other];
      symbols[other] = i % alphabetSize;
    }
  }

  long[] counts() {
    long[] counts = new long[alphabetSize];
    Arrays.fill(counts, symbols.length / alphabetSize);
    return counts;
  }

  @Override
  public long length() {
    return symbols.length;
  }

  @Override
  public int alphabetSize() {
    return alphabetSize;
  }

  @Override
  public int access(long i) {
    return symbols[(int) i];
  }
}
