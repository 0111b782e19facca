// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

public class TestPermutationFormat extends SuccinctFormatTestCase {
  public TestPermutationFormat() {
    super("sequence=packed,index=permutation,t=3");
  }
}
