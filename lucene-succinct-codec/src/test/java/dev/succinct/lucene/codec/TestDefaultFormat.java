// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

public class TestDefaultFormat extends SuccinctFormatTestCase {
  public TestDefaultFormat() {
    super("");
  }
}
