// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.core.StoredIndex;
import dev.succinct.lucene.rankselect.core.Stretches;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;

/** The contract of {@link RankSelect}, against a naive oracle. Each index extends it. */
public abstract class RankSelectTestCase extends LuceneTestCase {
  /** Builds the index under test, with random parameters. */
  protected abstract Stored<StoredIndex> build(ArraySequence sequence, Granularity granularity)
      throws IOException;

  public void testRandomSequences() throws IOException {
    for (int round = atLeast(60); round > 0; round--) {
      check(ArraySequence.random(random(), 5000));
    }
  }

  public void testLongSequence() throws IOException {
    check(ArraySequence.random(random(), 300_000));
  }

  public void testOneSymbol() throws IOException {
    for (int length : new int[] {1, 2, 63, 64, 65, 1024, 1025, 5000}) {
      check(new ArraySequence(new int[length], 1));
    }
  }

  public void testEverySymbolOnce() throws IOException {
    check(new ArraySequence(IntStream.range(0, 3000).map(i -> i * 7 % 3000).toArray(), 3000));
  }

  public void testMostSymbolsAbsent() throws IOException {
    check(new ArraySequence(new int[] {700, 3, 700, 700, 3}, 1000));
  }

  protected final void check(ArraySequence sequence) throws IOException {
    Random random = new Random(random().nextLong());
    Stored<StoredIndex> stored = build(sequence, Stored.randomGranularity(random));
    RankSelect index = stored.structure().open(stored.input(), SequenceCursor.of(sequence));
    int[] symbols = sequence.symbols();
    long[] seen = new long[sequence.alphabetSize()];
    for (int i = 0; i < symbols.length; i++) {
      int other =
          random.nextBoolean()
              ? random.nextInt(seen.length)
              : symbols[random.nextInt(symbols.length)];
      boolean asked = random.nextInt(symbols.length) < 5000;
      if (asked) {
        assertEquals(seen[other], index.rank(other, i));
        assertEquals(seen[symbols[i]], index.rank(symbols[i], i));
        assertEquals(i, index.select(symbols[i], seen[symbols[i]] + 1));
        int from = Math.clamp(i + random.nextInt(-40, 10), 0, symbols.length);
        int to = random.nextInt(from, symbols.length + 1);
        assertEquals(from <= i && i < to, index.liesIn(symbols[i], seen[symbols[i]] + 1, from, to));
      }
      seen[symbols[i]]++;
    }
    for (int symbol = 0; symbol < seen.length; symbol++) {
      assertEquals(seen[symbol], index.count(symbol));
      assertEquals(seen[symbol], index.rank(symbol, symbols.length));
      assertEquals(-1, index.select(symbol, 0));
      assertEquals(-1, index.select(symbol, seen[symbol] + 1));
    }
    checkBatches(sequence, index, random);
    checkStretches(sequence, index.stretches(), random);
  }

  /** A batch has repeats, runs of one symbol, missing occurrences, and a tail to leave alone. */
  private static void checkBatches(ArraySequence sequence, RankSelect index, Random random)
      throws IOException {
    int length = sequence.symbols().length;
    int count = random.nextInt(200);
    int[] symbols = new int[count + 1];
    long[] offsets = new long[count + 1];
    long[] js = new long[count + 1];
    long[] ranks = new long[count + 1];
    long[] selects = new long[count + 1];
    int[] places = {};
    for (int k = 0; k < count; k++) {
      if (k > 0 && random.nextBoolean()) {
        symbols[k] = symbols[k - 1];
      } else {
        symbols[k] =
            random.nextInt(4) == 0
                ? random.nextInt(sequence.alphabetSize())
                : sequence.access(random.nextInt(length));
        places = sequence.occurrences(symbols[k], 0, length);
      }
      offsets[k] = Math.clamp(random.nextInt(-length / 8, length + 1 + length / 8), 0, length);
      int found = Arrays.binarySearch(places, (int) offsets[k]);
      ranks[k] = found < 0 ? -1 - found : found;
      js[k] = random.nextInt(places.length + 2);
      selects[k] = js[k] < 1 || js[k] > places.length ? -1 : places[(int) js[k] - 1];
    }
    offsets[count] = ranks[count] = js[count] = selects[count] = -7;
    index.rank(symbols, offsets, count);
    assertArrayEquals(ranks, offsets);
    index.select(symbols, js, count);
    assertArrayEquals(selects, js);
  }

  private static void checkStretches(ArraySequence sequence, Stretches stretches, Random random)
      throws IOException {
    int length = sequence.symbols().length;
    for (int round = 0; round < 20; round++) {
      int symbol =
          round % 4 == 0
              ? random.nextInt(sequence.alphabetSize())
              : sequence.access(round / 8 % length);
      int from = random.nextInt(length);
      int to = from + 1 + random.nextInt(Math.min(5000, length - from));
      IntStream.Builder found = IntStream.builder();
      for (long at = from; at < to && stretches.advance(symbol, at, to); at = stretches.end()) {
        assertTrue(at <= stretches.start() && stretches.start() < stretches.end());
        assertTrue(stretches.end() <= Math.min(to, stretches.start() + SequenceCursor.MAX_WINDOW));
        IntStream.of(sequence.occurrences(symbol, (int) stretches.start(), (int) stretches.end()))
            .forEach(found);
      }
      assertArrayEquals(sequence.occurrences(symbol, from, to), found.build().toArray());
    }
  }
}
