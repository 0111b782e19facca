// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.testing;

import dev.succinct.lucene.sequence.Sequence;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;

/** A sequence on the heap that counts its probes: the oracle of the structure tests. */
public final class ArraySequence implements Sequence {
  private final int[] symbols;
  private final int alphabetSize;
  private long probes;

  public ArraySequence(int[] symbols, int alphabetSize) {
    this.symbols = symbols;
    this.alphabetSize = alphabetSize;
  }

  /** Draws a flat, skewed, bursty or periodic sequence, in which some symbols may be absent. */
  public static ArraySequence random(Random random, int maxLength) {
    int length = 1 + random.nextInt(random.nextInt(5) == 0 ? Math.min(70, maxLength) : maxLength);
    int alphabetSize = (int) Math.pow(2.0 * length, random.nextDouble());
    int shape = random.nextInt(4);
    int[] symbols = new int[length];
    for (int i = 0; i < length; i++) {
      int skewed = (int) Math.pow(alphabetSize + 1, random.nextDouble()) - 1;
      symbols[i] =
          switch (shape) {
            case 0 -> random.nextInt(alphabetSize);
            case 1 -> skewed;
            case 2 ->
                i > 0 && random.nextInt(10) > 0
                    ? symbols[i - 1 - random.nextInt(Math.min(i, 3))]
                    : skewed;
            default -> i % alphabetSize;
          };
    }
    ArraySequence sequence = new ArraySequence(symbols, alphabetSize);
    return random.nextBoolean() ? sequence.byFallingFrequency() : sequence;
  }

  /** Renumbers the symbols as the postings format does, and drops the absent ones. */
  public ArraySequence byFallingFrequency() {
    long[] counts = counts();
    int[] order =
        IntStream.range(0, alphabetSize)
            .filter(symbol -> counts[symbol] > 0)
            .boxed()
            .sorted(Comparator.comparingLong(symbol -> -counts[symbol]))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] renumbered = new int[alphabetSize];
    for (int i = 0; i < order.length; i++) {
      renumbered[order[i]] = i;
    }
    return new ArraySequence(
        Arrays.stream(symbols).map(symbol -> renumbered[symbol]).toArray(), order.length);
  }

  public int[] symbols() {
    return symbols;
  }

  public long[] counts() {
    long[] counts = new long[alphabetSize];
    for (int symbol : symbols) {
      counts[symbol]++;
    }
    return counts;
  }

  /** Returns the offsets in {@code [from, to)} at which a symbol stands. */
  public int[] occurrences(int symbol, int from, int to) {
    return IntStream.range(from, to).filter(i -> symbols[i] == symbol).toArray();
  }

  /** Returns the number of probes since the last call. */
  public long takeProbes() {
    long taken = probes;
    probes = 0;
    return taken;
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
    probes++;
    return symbols[Math.toIntExact(i)];
  }
}
