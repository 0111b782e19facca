// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

public class TestScanFormat extends SuccinctFormatTestCase {
  public TestScanFormat() {
    super("index=scan,block=256");
  }
}
