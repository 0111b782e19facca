// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.core.StoredIndex;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

public class TestPermutationIndex extends PermutationTestCase {
  @Override
  boolean small() {
    return false;
  }

  /** The theorem allows three selects; the blind trie needs one. */
  @Override
  int selectsInARank() {
    return 1;
  }

  @Override
  double[] expectedBits(Family family) {
    return switch (family) {
      case PERMUTATIONS -> new double[] {18.33, 12.12, 9.79, 6.21, 4.15};
      case FULL_STRINGS -> new double[] {18.93, 12.71, 10.39, 6.83, 4.77};
      case APPENDIX -> new double[] {15.67, 11.09, 9.31, 6.39, 4.67};
    };
  }

  @Override
  double hashTerm(double logSigma) {
    return log2(logSigma);
  }

  /** A quarter of the flat corpus. */
  public void testSizeOnFlatSequence() throws IOException {
    int[] symbols = new Random(random().nextLong()).ints(1 << 22, 0, 1 << 20).toArray();
    ArraySequence flat = new ArraySequence(symbols, 1 << 20);
    double bits = bitsPerSymbol(flat, 8, false);
    assertTrue("t=8: " + bits, bits <= 8.8);
    bits = bitsPerSymbol(flat, 16, false);
    assertTrue("t=16: " + bits, bits <= 7.1);
  }

  public void testMinBitsIsALowerBound() throws IOException {
    for (int round = atLeast(60); round > 0; round--) {
      ArraySequence sequence = ArraySequence.random(random(), 20_000);
      if (round % 3 == 0) {
        Arrays.sort(sequence.symbols()); // π is the identity, so there are no shortcuts
      }
      int t = 1 << random().nextInt(11);
      long bits = 8 * build(sequence, t, false, Granularity.DEFAULT).bytes();
      long floor = PermutationIndex.minBits(sequence.length(), sequence.counts(), t);
      assertTrue(floor + " > " + bits, floor <= bits);
    }
  }

  /** On prose, {@code scan} takes about 4 bits a token: the bound must come close to that. */
  public void testMinBitsRulesProseOut() throws IOException {
    ArraySequence prose = Families.bursts(random(), 300_000, 20_000).byFallingFrequency();
    long floor = PermutationIndex.minBits(prose.length(), prose.counts(), 8);
    assertTrue("floor " + floor, floor >= 3 * prose.length());
  }

  public void testMostRanksMakeNoProbe() throws IOException {
    Random random = new Random(random().nextLong());
    for (ArraySequence sequence :
        List.of(
            Families.shuffledChunks(random, 1024, 48, 1),
            Families.bursts(random, 100_000, 20_000).byFallingFrequency())) {
      Stored<StoredIndex> stored = build(sequence, 8, false, Granularity.DEFAULT);
      RankSelect index = stored.structure().open(stored.input(), SequenceCursor.of(sequence));
      int[] symbols = sequence.symbols();
      int probing = 0;
      sequence.takeProbes();
      for (int k = 0; k < 4000; k++) {
        index.rank(symbols[random.nextInt(symbols.length)], random.nextInt(symbols.length));
        probing += sequence.takeProbes() > 0 ? 1 : 0;
      }
      assertTrue(probing + " ranks probe", probing < 1900);
    }
  }
}
