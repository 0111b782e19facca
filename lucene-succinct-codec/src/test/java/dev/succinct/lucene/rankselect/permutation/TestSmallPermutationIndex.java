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
  int rankBound(int alphabetSize, int t) {
    double k = log2(Math.max(2, log2(alphabetSize)));
    return (3 + (int) Math.ceil(log2(k))) * (t + 1);
  }

  @Override
  double hashTerm(double logSigma) {
    return 1 + log2(log2(logSigma));
  }

  public void testSmallerOnProse() throws IOException {
    ArraySequence prose = Families.bursts(random(), 600_000, 50_000).byFallingFrequency();
    double small = bitsPerSymbol(prose, 8, true);
    double fast = bitsPerSymbol(prose, 8, false);
    assertTrue(small + " beside " + fast, small < 0.95 * fast);
  }
}
