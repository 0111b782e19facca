// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

public class TestBareSequenceFormat extends SuccinctFormatTestCase {
  public TestBareSequenceFormat() {
    super("postings=none,index=none");
  }
}
