// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.sequence.encoding.Pattern;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import dev.succinct.lucene.sequence.encoding.WindowBatch;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;

/** The contract of {@link SequenceCursor}, against a naive oracle. Each encoding extends it. */
public abstract class SequenceTestCase extends LuceneTestCase {
  /** Encodes a sequence in which every symbol occurs, and smaller symbols no less often. */
  protected abstract Stored<StoredSequence> encode(ArraySequence sequence, Granularity granularity)
      throws IOException;

  public void testRandomSequences() throws IOException {
    for (int round = atLeast(60); round > 0; round--) {
      check(ArraySequence.random(random(), 10_000).byFallingFrequency());
    }
  }

  public void testLongSequence() throws IOException {
    check(ArraySequence.random(random(), 500_000).byFallingFrequency());
  }

  public void testOneSymbol() throws IOException {
    for (int length : new int[] {1, 63, 64, 65, 4096, 4097}) {
      check(new ArraySequence(new int[length], 1));
    }
  }

  public void testEverySymbolOnce() throws IOException {
    for (int length : new int[] {255, 256, 257, 512, 513, 70_000}) {
      check(new ArraySequence(IntStream.range(0, length).toArray(), length));
    }
  }

  protected void check(ArraySequence sequence) throws IOException {
    Stored<StoredSequence> stored = encode(sequence, Stored.randomGranularity(random()));
    check(sequence, stored.structure().open(stored.input()));
  }

  protected static void check(ArraySequence sequence, SequenceCursor cursor) throws IOException {
    Random random = new Random(random().nextLong());
    int[] symbols = sequence.symbols();
    assertEquals(symbols.length, cursor.length());
    assertEquals(sequence.alphabetSize(), cursor.alphabetSize());
    int[] all = new int[symbols.length];
    cursor.read(0, all, all.length);
    assertArrayEquals(symbols, all);
    for (int round = 0; round < 2000; round++) {
      int i = round == 0 ? symbols.length - 1 : random.nextInt(symbols.length);
      assertEquals(symbols[i], cursor.access(i));
    }
    for (int round = 0; round < 40; round++) {
      int from = round == 0 ? Math.max(0, symbols.length - 9) : random.nextInt(symbols.length);
      int longest = random.nextBoolean() ? 100 : SequenceCursor.MAX_WINDOW;
      int count = Math.min(1 + random.nextInt(longest), symbols.length - from);
      checkSymbol(sequence, cursor, from, count, random);
      checkPattern(symbols, cursor, from, count, random);
    }
  }

  private static void checkSymbol(
      ArraySequence sequence, SequenceCursor cursor, int from, int count, Random random)
      throws IOException {
    int[] window = new int[count];
    cursor.read(from, window, count);
    assertArrayEquals(Arrays.copyOfRange(sequence.symbols(), from, from + count), window);
    int symbol =
        random.nextInt(4) == 0
            ? random.nextInt(sequence.alphabetSize())
            : window[random.nextInt(count)];
    int[] expected =
        IntStream.of(sequence.occurrences(symbol, from, from + count)).map(i -> i - from).toArray();
    int[] hits = new int[count];
    for (int total : new int[] {SequenceCursor.UNKNOWN, expected.length}) {
      assertArrayEquals(
          expected, Arrays.copyOf(hits, cursor.find(symbol, from, count, total, hits)));
    }
    assertEquals(expected.length, cursor.count(symbol, from, count));
    for (int k = 0; k < expected.length; k += 1 + expected.length / 8) {
      assertEquals(expected[k], cursor.select(symbol, from, count, k, expected.length));
    }
  }

  private static void checkPattern(
      int[] symbols, SequenceCursor cursor, int from, int count, Random random) throws IOException {
    int[] distances = new int[1 + random.nextInt(4)];
    for (int k = 1; k < distances.length; k++) {
      distances[k] = distances[k - 1] + (random.nextInt(4) == 0 ? random.nextInt(80) : 1);
    }
    int starts = Math.min(count, symbols.length - from - distances[distances.length - 1]);
    if (starts <= 0) {
      return;
    }
    int model = from + random.nextInt(starts);
    int[] wanted = IntStream.of(distances).map(distance -> symbols[model + distance]).toArray();
    int limit = random.nextBoolean() ? Integer.MAX_VALUE : 1 + random.nextInt(3);
    int[] all =
        IntStream.range(0, starts)
            .filter(
                i ->
                    IntStream.range(0, wanted.length)
                        .allMatch(k -> symbols[from + i + distances[k]] == wanted[k]))
            .toArray();
    Pattern pattern = new Pattern(wanted, distances);
    int[] hits = new int[starts];
    int found = cursor.find(pattern, from, starts, limit, hits);
    assertArrayEquals(Arrays.copyOf(all, Math.min(all.length, limit)), Arrays.copyOf(hits, found));

    long[] marks = random.longs(Math.ceilDiv(starts, Long.SIZE)).toArray();
    boolean exact = cursor.mark(pattern, from, starts, marks);
    BitSet matches = BitSet.valueOf(marks);
    for (int start : matches.stream().toArray()) {
      cursor.prefetchCandidate(pattern, from + start);
      matches.set(start, exact || cursor.confirmCandidate(pattern, from + start));
    }
    assertArrayEquals(all, matches.stream().toArray());

    WindowBatch batch = new WindowBatch();
    int half = (starts + 1) / 2;
    batch.add(from, half, 1);
    batch.add(from, starts, 0);
    if (half < starts) {
      batch.add(from + half, starts - half, 1);
    }
    int[] counts = new int[2];
    cursor.count(pattern, batch, limit, counts);
    for (int counted : counts) {
      assertEquals(Math.min(all.length, limit), Math.min(counted, limit));
    }
  }
}
