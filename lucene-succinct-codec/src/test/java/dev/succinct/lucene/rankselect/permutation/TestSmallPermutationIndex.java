// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.testing.ArraySequence;
import java.io.IOException;

public class TestSmallPermutationIndex extends PermutationTestCase {
  @Override
  boolean small() {
    return true;
  }

  @Override
  int selectsInARank() {
    return 4;
  }

  @Override
  double[] expectedBits(Family family) {
    return switch (family) {
      case PERMUTATIONS -> new double[] {19.53, 13.02, 10.69, 7.12, 5.05};
      case FULL_STRINGS -> new double[] {19.55, 13.34, 11.00, 7.44, 5.36};
      case APPENDIX -> new double[] {15.67, 11.09, 9.31, 6.39, 4.67};
    };
  }

  @Override
  double hashTerm(double logSigma) {
    return 1 + log2(log2(logSigma));
  }

  public void testSmallerOnRunsAndProse() throws IOException {
    checkRatio(Families.runs(random(), 300_000, 2000).byFallingFrequency(), 0.9);
    checkRatio(Families.bursts(random(), 600_000, 50_000).byFallingFrequency(), 0.98);
  }

  private static void checkRatio(ArraySequence sequence, double most) throws IOException {
    double small = bitsPerSymbol(sequence, 8, true);
    double fast = bitsPerSymbol(sequence, 8, false);
    assertTrue(small + " beside " + fast, small < most * fast);
  }
}
