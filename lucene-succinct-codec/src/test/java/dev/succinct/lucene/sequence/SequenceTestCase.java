// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import dev.succinct.lucene.sequence.encoding.SymbolScanner;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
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
      checkScanners(sequence, cursor, from, count, random);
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

  private static SymbolSet randomSet(ArraySequence sequence, int model, Random random) {
    int size = random.nextBoolean() ? 1 : 1 + random.nextInt(1 << random.nextInt(11));
    int range = Math.min(sequence.alphabetSize(), random.nextBoolean() ? size : Integer.MAX_VALUE);
    int[] members = random.ints(size, 0, range).toArray();
    members[0] = sequence.symbols()[model];
    return SymbolSet.of(members);
  }

  private static void checkScanners(
      ArraySequence sequence, SequenceCursor cursor, int from, int count, Random random)
      throws IOException {
    int[] symbols = sequence.symbols();
    int model = from + random.nextInt(count);
    int distance = Math.clamp(random.nextInt(-80, 80), -from, symbols.length - from - count);
    SymbolSet set = randomSet(sequence, model, random);
    SymbolScanner scanner = cursor.scanner(set);
    SymbolScanner other = cursor.scanner(randomSet(sequence, model + distance, random));
    Set<Integer> members = new HashSet<>();
    IntStream.range(0, set.size()).forEach(k -> members.add(set.get(k)));

    long[] masks = random.longs(Math.ceilDiv(count, Long.SIZE)).toArray();
    scanner.prefetch(from, count);
    scanner.mark(from, count, masks);
    BitSet marks = BitSet.valueOf(masks);
    assertTrue(marks.length() <= count);
    assertEquals(masks[0], scanner.mask(from, Math.min(count, Long.SIZE)));
    BitSet pairs = new BitSet();
    for (int k = 0; k < count; k++) {
      assertEquals(marks.get(k), scanner.isCandidate(from + k));
      scanner.prefetchConfirm(from + k);
      boolean member = members.contains(symbols[from + k]);
      assertEquals(member, marks.get(k) && scanner.confirm(from + k));
      assertTrue(member || !marks.get(k) || !scanner.isExact());
      pairs.set(k, marks.get(k) && other.isCandidate(from + k + distance));
    }
    assertTrue(scanner.markPairs(from, count, other, distance, masks));
    assertEquals(pairs, BitSet.valueOf(masks));
  }
}
