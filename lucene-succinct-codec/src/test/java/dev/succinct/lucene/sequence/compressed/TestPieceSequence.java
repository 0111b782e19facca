// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.Arrays;

public class TestPieceSequence extends BlockSequenceTestCase {
  @Override
  protected Stored<StoredSequence> encode(ArraySequence sequence, Granularity granularity)
      throws IOException {
    return Stored.roundTrip(
        granularity,
        out -> PieceWriter.write(sequence, sequence.counts(), out),
        in -> new PieceSequence(in, sequence.length(), sequence.alphabetSize()));
  }

  public void testCodeWordsStayShortOnSteepCounts() {
    long[] counts = new long[PieceCode.CLASSES];
    Arrays.setAll(counts, value -> 1L << Math.max(0, 38 - value));
    int[] lengths = PrefixCode.lengths(counts);
    assertTrue(Arrays.stream(lengths).allMatch(bits -> bits > 0 && bits <= PrefixCode.MAX_BITS));
    assertTrue(PrefixCode.exists(lengths));
    assertFalse(PrefixCode.exists(new int[] {1, 1, 2}));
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
