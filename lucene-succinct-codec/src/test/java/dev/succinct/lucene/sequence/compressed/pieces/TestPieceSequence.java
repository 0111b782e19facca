// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.pieces;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.sequence.compressed.BlockSequenceTestCase;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteArrayDataInput;

public class TestPieceSequence extends BlockSequenceTestCase {
  @Override
  protected Stored<StoredSequence> encode(ArraySequence sequence, Granularity granularity)
      throws IOException {
    return Stored.roundTrip(
        granularity,
        out -> PieceWriter.write(sequence, sequence.counts(), out),
        in -> new PieceSequence(in, sequence.length(), sequence.alphabetSize()));
  }

  /** Each run of 128 symbols is in one of eight languages, and says no more than that. */
  public void testClustersFindLanguages() throws IOException {
    Random random = new Random(random().nextLong());
    int[] symbols = new int[1 << 18];
    for (int i = 0, language = 0; i < symbols.length; i++) {
      language = i % 128 == 0 ? random.nextInt(8) : language;
      symbols[i] = 8 * random.nextInt(256) + language;
    }
    double bits = checkedBits(new ArraySequence(symbols, 2048));
    assertTrue(bits + " bits, where order 0 takes 11 and the language tells 3", bits < 9.5);
  }

  /** Each run of 128 symbols says 32 random ones four times. */
  public void testRepeatsInABlockAreCopied() throws IOException {
    Random random = new Random(random().nextLong());
    int[] symbols = new int[1 << 16];
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = i % 128 < 32 ? random.nextInt(4096) : symbols[i - 32];
    }
    double bits = checkedBits(new ArraySequence(symbols, 4096));
    assertTrue(bits + " bits, where the first quarter takes 3", bits < 4.5);
  }

  private double checkedBits(ArraySequence unsorted) throws IOException {
    ArraySequence sequence = unsorted.byFallingFrequency();
    Stored<StoredSequence> stored = encode(sequence, Granularity.DEFAULT);
    check(sequence, stored.structure().open(stored.input()));
    return 8.0 * stored.bytes() / sequence.length();
  }

  public void testClassesCoverAListExactly() {
    for (int size : new int[] {0, 1, 2, 3, 6, 7, 8, random().nextInt(1 << 30), 1 << 30}) {
      assertEquals(size, Arrays.stream(PieceCode.classBits(size)).mapToLong(b -> 1L << b).sum());
    }
  }

  public void testCodeWordsStayShortOnSteepCounts() throws IOException {
    long[] counts = new long[960];
    Arrays.setAll(counts, value -> 1L << Math.max(0, 38 - value));
    int[] lengths = PrefixCode.lengths(counts, PieceCode.WORD_BITS);
    assertTrue(Arrays.stream(lengths).allMatch(bits -> bits > 0 && bits <= PieceCode.WORD_BITS));
    PartReader in = new PartReader(new ByteArrayDataInput(), 0, 0);
    assertSame(lengths, PrefixCode.checked(in, lengths));
    expectThrows(CorruptIndexException.class, () -> PrefixCode.checked(in, new int[] {1, 1, 2}));
  }

  public void testFullTableKeepsAFrequentPair() {
    PairTable pairs = new PairTable(4);
    for (int i = 0; i < 10_000; i++) {
      pairs.add(PairTable.pair(i, i + 1));
      pairs.add(PairTable.pair(7, 7));
    }
    assertEquals(10_000, pairs.get(PairTable.pair(7, 7)));
    assertEquals(0, pairs.get(PairTable.pair(0, 1)));
  }
}
