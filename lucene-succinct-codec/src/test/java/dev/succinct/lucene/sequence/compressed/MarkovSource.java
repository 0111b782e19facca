// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.testing.ArraySequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Strings in which the last symbols say much about the next. */
final class MarkovSource {
  private MarkovSource() {}

  /**
   * Each symbol has {@code followers} equally likely ones after it; with probability {@code noise}
   * any symbol comes instead.
   */
  static ArraySequence firstOrder(
      Random random, int length, int alphabetSize, int followers, double noise) {
    List<Integer> all = new ArrayList<>(IntStream.range(0, alphabetSize).boxed().toList());
    int[][] next = new int[followers][];
    for (int k = 0; k < followers; k++) {
      Collections.shuffle(all, random);
      next[k] = all.stream().mapToInt(Integer::intValue).toArray();
    }
    int[] symbols = new int[length];
    for (int i = 1; i < length; i++) {
      symbols[i] =
          random.nextDouble() < noise
              ? random.nextInt(alphabetSize)
              : next[random.nextInt(followers)][symbols[i - 1]];
    }
    return new ArraySequence(symbols, alphabetSize).byFallingFrequency();
  }

  /**
   * Each pair of symbols has a favourite after it, of which the last symbol alone says little; with
   * probability {@code noise} any symbol comes instead.
   */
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
