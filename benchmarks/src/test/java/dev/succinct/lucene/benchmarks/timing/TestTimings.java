// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.timing;

import dev.succinct.lucene.benchmarks.GeneratedText;
import dev.succinct.lucene.benchmarks.corpus.Cache;
import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.workload.Band;
import dev.succinct.lucene.benchmarks.workload.Operation;
import dev.succinct.lucene.benchmarks.workload.Samples;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;

public class TestTimings extends LuceneTestCase {
  private static final Variant FREQUENT = new Variant(Operation.TERM_TOP, Band.FREQUENT);

  private static Timings answering(String side, long... answers) {
    Timings timings = new Timings(side, null);
    timings.setAnswers(FREQUENT, answers);
    return timings;
  }

  public void testADifferentAnswerIsCaught() {
    Timings stock = answering("stock", 1, 2, 3);
    stock.checkAgreesWith(answering("ours", 1, 2, 3, 4));
    assertEquals(
        "TERM_TOP-FREQUENT: stock and ours disagree on query 1: 2 and 5",
        expectThrows(
                IllegalStateException.class, () -> stock.checkAgreesWith(answering("ours", 1, 5)))
            .getMessage());
    expectThrows(IllegalStateException.class, () -> stock.checkAgreesWith(answering("ours")));
  }

  public void testOverallTimeWeightsTheBands() throws IOException {
    String file = GeneratedText.write(createTempDir(), random());
    try (Symbols text = Corpus.named(file, new Cache(createTempDir())).symbols()) {
      Samples samples = new Samples(text, 1, 0);
      Timings timings = new Timings("ours", samples);
      for (Operation operation : List.of(Operation.SELECT, Operation.TERM_TOP)) {
        for (double nanos : new double[] {9000, 100, 90}) {
          timings.addTime(new Variant(operation, Band.FREQUENT), nanos);
        }
        timings.addTime(new Variant(operation, Band.MIXED), 10);
        double share = samples.of(operation).shares().get(Band.FREQUENT);
        assertEquals(10 + 90 * share, timings.nanos(operation).get(Band.ALL), 1e-9);
      }
    }
  }
}
