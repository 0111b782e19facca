// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.report;

import dev.succinct.lucene.benchmarks.corpus.MissingInputException;
import dev.succinct.lucene.benchmarks.workload.Band;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;

public class TestMarkdown extends LuceneTestCase {
  private static Result select(String corpus, Band band, double rival, double ours) {
    return new Result(
        new Result.Line(Row.RANK_SELECT, "select", "stock", corpus),
        band,
        Unit.QUERY_NANOS,
        rival,
        ours);
  }

  public void testLatestResultsAreShown() throws IOException {
    Path file = createTempDir().resolve("results.tsv");
    Result.Line size = new Result.Line(Row.SIZE, "all", "stock with term vectors", "gcide");
    Results.append(file, List.of(select("gcide", Band.ALL, 50_000, 500)));
    Results.append(
        file,
        List.of(
            select("gcide", Band.ALL, 50_000, 2000),
            select("europarl", Band.ALL, 3000, 1500),
            select("europarl", Band.RARE, 300, 600),
            select("mine.txt", Band.ALL, 1, 3),
            new Result(size, Band.ALL, Unit.BITS, 50, 40)));
    assertEquals(
        """
        ### Size of the whole index

        | Work | Corpus | Rival | Rival's | Ours | Ratio |
        |---|---|---|--:|--:|--:|
        | all | gcide | stock with term vectors | 50 bits | 40 bits | 0.8× the size |

        ### Select and rank in a segment

        | Work | Corpus | Rival | Rival's | Ours | Ratio | Frequent | Mixed | Rare |
        |---|---|---|--:|--:|--:|--:|--:|--:|
        | select | gcide | stock | 50 µs | 2 µs | 25× the speed |  |  |  |
        | select | europarl | stock | 3 µs | 1.5 µs | 2× the speed |  |  | 0.5× |
        | select | mine.txt | stock | 1 ns | 3 ns | 0.333× the speed |  |  |  |

        """,
        Markdown.of(Results.read(file)));
  }

  public void testShapesAddCountAndTop() {
    Results results = new Results();
    for (String kind : List.of("count", "top 10")) {
      Result.Line line = new Result.Line(Row.SHAPES, "interval, " + kind, "stock", "gcide, plain");
      results.addAll(
          List.of(
              new Result(line, Band.ALL, Unit.QUERY_NANOS, 30, kind.equals("count") ? 10 : 30)));
    }
    String text = Markdown.of(results);
    assertTrue(text, text.contains("| Field | interval |\n|---|--:|\n| gcide, plain | 1.50 |\n"));
  }

  public void testDamagedLineIsNamed() throws IOException {
    Path file = Files.write(createTempDir().resolve("results.tsv"), List.of("header", "SIZE\tx"));
    String message =
        expectThrows(MissingInputException.class, () -> Results.read(file)).getMessage();
    assertTrue(message, message.contains("line 2"));
  }
}
