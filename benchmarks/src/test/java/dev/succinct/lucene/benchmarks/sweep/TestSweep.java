// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.sweep;

import dev.succinct.lucene.benchmarks.corpus.Cache;
import dev.succinct.lucene.rankselect.core.RankSelect;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;

public class TestSweep extends LuceneTestCase {
  public void testLargerTBuysBitsWithProbes() throws IOException {
    Permutations hard = new Permutations(1024, 16);
    List<Variant> variants =
        List.of(
            new Variant(Variant.Kind.PERMUTATION, 2),
            new Variant(Variant.Kind.PERMUTATION, 16),
            new Variant(Variant.Kind.SCAN, 256));
    List<Point> points =
        new Sweep(hard, hard.counts(), new Cache(createTempDir())).measure(variants, 500);
    assertEquals(1, points.get(0).select().worstProbes());
    assertEquals(15, points.get(1).select().worstProbes());
    assertTrue(points.get(1).bits() < points.get(0).bits() - 4);
    assertTrue(points.get(2).select().meanProbes() > 17);
  }

  public void testWrongAnswerIsReported() throws IOException {
    Queries queries = new Queries(new Permutations(16, 2), 1);
    RankSelect wrong =
        new RankSelect() {
          @Override
          public long count(int symbol) {
            return 0;
          }

          @Override
          public long rank(int symbol, long i) {
            return -1;
          }

          @Override
          public long select(int symbol, long j) {
            return -1;
          }

          @Override
          public float selectCost() {
            return 0;
          }
        };
    expectThrows(IllegalStateException.class, () -> queries.run(wrong, true, 0));
    expectThrows(IllegalStateException.class, () -> queries.run(wrong, false, 0));
    expectThrows(IllegalStateException.class, () -> queries.runBatch(wrong, true, 0, 1));
    expectThrows(IllegalStateException.class, () -> queries.runBatch(wrong, false, 0, 1));
  }
}
