// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

public class TestPermutationSmallFormat extends SuccinctFormatTestCase {
  public TestPermutationSmallFormat() {
    super("index=permutation-small,t=2");
  }
}
