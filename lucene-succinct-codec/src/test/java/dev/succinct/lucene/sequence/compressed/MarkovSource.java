// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.testing.ArraySequence;
import java.util.Arrays;
import java.util.Random;

/** Strings in which the last two symbols say much about the next, and the last alone little. */
final class MarkovSource {
  private MarkovSource() {}

  /** Each context has a favourite; with probability {@code noise} any symbol comes instead. */
  static ArraySequence generate(Random random, int length, int alphabetSize, double noise) {
    int[] shifts = random.ints(alphabetSize, 0, alphabetSize).toArray();
    int[] symbols = new int[length];
    for (int i = 2; i < length; i++) {
      int favourite = (symbols[i - 2] + shifts[symbols[i - 1]]) % alphabetSize;
      symbols[i] = random.nextDouble() < noise ? random.nextInt(alphabetSize) : favourite;
    }
    return new ArraySequence(symbols, alphabetSize).byFallingFrequency();
  }

  /** Returns nH<sub>2</sub>. */
  static double entropyBits(ArraySequence sequence) {
    int size = sequence.alphabetSize();
    int[] symbols = sequence.symbols();
    int[][] followers = new int[size * size][size];
    for (int i = 2; i < symbols.length; i++) {
      followers[symbols[i - 2] * size + symbols[i - 1]][symbols[i]]++;
    }
    double nats = 0;
    for (int[] counts : followers) {
      double total = Arrays.stream(counts).sum();
      nats +=
          Arrays.stream(counts).filter(c -> c > 0).mapToDouble(c -> c * Math.log(total / c)).sum();
    }
    return nats / Math.log(2);
  }
}
