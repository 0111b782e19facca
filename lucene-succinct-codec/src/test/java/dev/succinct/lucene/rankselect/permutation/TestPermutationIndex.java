// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.testing.ArraySequence;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;

public class TestPermutationIndex extends PermutationTestCase {
  @Override
  boolean small() {
    return false;
  }

  /** The theorem allows three selects; the blind trie needs one. */
  @Override
  int rankBound(int alphabetSize, int t) {
    return t;
  }

  @Override
  double hashTerm(double logSigma) {
    return log2(logSigma);
  }

  /** A quarter of the flat corpus: a symbol's bits depend on σ, not on the number of blocks. */
  public void testSizeOnFlatSequence() throws IOException {
    int[] symbols = new Random(random().nextLong()).ints(1 << 22, 0, 1 << 20).toArray();
    ArraySequence flat = new ArraySequence(symbols, 1 << 20);
    double bits = bitsPerSymbol(flat, 8, false);
    assertTrue("t=8: " + bits, bits <= 9.5);
    bits = bitsPerSymbol(flat, 16, false);
    assertTrue("t=16: " + bits, bits <= 8);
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

  public void testMinBitsIsTightButForShortcuts() throws IOException {
    ArraySequence prose = Families.bursts(random(), 300_000, 20_000).byFallingFrequency();
    long bits = 8 * build(prose, 1024, false, Granularity.DEFAULT).bytes();
    long floor = PermutationIndex.minBits(prose.length(), prose.counts(), 1024);
    assertTrue(floor + " of " + bits, floor >= 0.7 * bits);
  }
}
