// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.tests.util.LuceneTestCase;

/** The command from end to end, JMH's forks included, at an effort too small to time anything. */
@LuceneTestCase.SuppressFileSystems("*")
public class TestTableCommand extends LuceneTestCase {
  private Path cache;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    cache = createTempDir();
  }

  private String table(int status, String... args) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    String[] all =
        Stream.concat(Stream.of("table", "--cache=" + cache), Stream.of(args))
            .toArray(String[]::new);
    int actual = Benchmarks.commandLine().setOut(out).setErr(out).execute(all);
    assertEquals(text.toString(), status, actual);
    return text.toString();
  }

  private static void assertHas(String text, String... parts) {
    for (String part : parts) {
      assertTrue(part + " in " + text, text.contains(part));
    }
  }

  public void testShortRunsAddUpToOneTable() throws IOException {
    String corpus = "--corpora=" + GeneratedText.write(createTempDir(), random());
    assertHas(table(0, corpus, "--rows=size"), "building", "| stock with term vectors |");
    String second = table(0, corpus, "--rows=rank-select", "--work=select", "--effort=0.01");
    assertHas(second, "| select by term |", "× the speed");
    for (String absent : List.of("building", "rank by term", "term vectors")) {
      assertFalse(second, second.contains(absent));
    }
    assertHas(Files.readString(cache.resolve("results/table.md")), "× the size", "× the speed");
    assertTrue(Files.size(cache.resolve("results/speed.png")) > 0);
  }

  public void testShapesArePreparedAndThenRaced() throws IOException {
    String corpus = "--corpora=" + GeneratedText.write(createTempDir(), random());
    String shapes = "--shapes=values,english";
    String first = table(0, corpus, "--rows=shapes", shapes, "--prepare-only");
    assertHas(first, "building segments-english-stock");
    assertFalse(first, first.contains("× the speed"));
    String second = table(0, corpus, "--rows=shapes", shapes, "--work=sloppy", "--effort=0.01");
    assertHas(second, "| Field | swapped sloppy |", ", values |", ", english |");
    assertFalse(second, second.contains("building"));
  }

  public void testBadArgumentsAreNamed() {
    assertHas(table(2, "--corpora=europarl,gcidee"), "There is no corpus gcidee");
    assertHas(table(2, "--options=block=3"), "256, 512, 1024");
    assertHas(table(2, "--effort=0"), "--effort");
  }
}
