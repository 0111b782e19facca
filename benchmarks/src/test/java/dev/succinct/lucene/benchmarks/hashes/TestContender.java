// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.hashes;

import java.io.IOException;
import org.apache.lucene.tests.util.LuceneTestCase;

public class TestContender extends LuceneTestCase {
  /** Building also checks the answer for every key. */
  private static long bits(Contender contender, int[] keys) throws IOException {
    Contender.Built built = contender.build(keys, createTempDir());
    built.resources().close();
    return built.bits();
  }

  public void testOurStructuresAgreeAndRankBySize() throws IOException {
    for (KeySet keySet : KeySet.values()) {
      int[] keys = keySet.keys();
      assertTrue(bits(Contender.SMALL, keys) < bits(Contender.FAST, keys));
      assertTrue(bits(Contender.BUCKETS, keys) < bits(Contender.Y_FAST, keys));
    }
  }
}
