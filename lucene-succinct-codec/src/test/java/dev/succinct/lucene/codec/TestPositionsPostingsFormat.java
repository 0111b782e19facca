// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

public class TestPositionsPostingsFormat extends SuccinctFormatTestCase {
  public TestPositionsPostingsFormat() {
    super("postings=positions");
  }
}
