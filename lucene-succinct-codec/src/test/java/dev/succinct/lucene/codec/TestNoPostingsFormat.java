// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

public class TestNoPostingsFormat extends SuccinctFormatTestCase {
  public TestNoPostingsFormat() {
    super("postings=none");
  }
}
