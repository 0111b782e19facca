// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;

public class TestCorpus extends LuceneTestCase {
  private Corpus corpus(List<String> lines, String suffix) throws IOException {
    Path folder = createTempDir();
    return Corpus.named(Files.write(folder.resolve("text"), lines) + suffix, new Cache(folder));
  }

  public void testSymbolsFallInFrequencyThenRiseInBytes() throws IOException {
    try (Symbols symbols = corpus(List.of("To be, or not", "", "to be to"), "").symbols()) {
      int[] all = new int[(int) symbols.length()];
      symbols.read(0, all, all.length);
      assertArrayEquals(new int[] {0, 1, 3, 2, 0, 1, 0}, all);
      assertArrayEquals(new long[] {3, 2, 1, 1}, symbols.counts());
      assertEquals("or", symbols.term(3).utf8ToString());
      assertEquals(3, symbols.documents());
      assertEquals(0, symbols.doc(3));
      assertEquals(2, symbols.doc(4));
    }
  }

  public void testFractionIsSpreadEvenly() throws IOException {
    List<String> kept = new ArrayList<>();
    corpus(IntStream.range(0, 12).mapToObj(i -> "d" + i).toList(), "@0.25").forEach(kept::add);
    assertEquals(List.of("d0", "d4", "d8"), kept);
  }

  public void testMissingInputsAreNamed() {
    Path absent = createTempDir().resolve("absent");
    assertMissing("dict-gcide", () -> Sources.installed(absent, "dict-gcide"));
    assertMissing("no corpus " + absent, () -> Corpus.named(absent.toString(), new Cache(absent)));
    assertMissing("no tokens", () -> corpus(List.of("..."), "").symbols());
  }

  private static void assertMissing(String expected, ThrowingRunnable action) {
    String message = expectThrows(MissingInputException.class, action).getMessage();
    assertTrue(message, message.contains(expected));
  }
}
