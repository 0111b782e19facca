// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.benchmarks.GeneratedText;
import dev.succinct.lucene.benchmarks.corpus.Cache;
import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.workload.Indexer.Layout;
import dev.succinct.lucene.corpus.Line;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;

/** Both sides of every comparison answer the same queries, and the answers tell queries apart. */
@LuceneTestCase.SuppressFileSystems("*")
public class TestOperations extends LuceneTestCase {
  private Corpus corpus;
  private Symbols text;
  private Samples samples;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    corpus =
        Corpus.named(GeneratedText.write(createTempDir(), random()), new Cache(createTempDir()));
    text = corpus.symbols();
    samples = new Samples(text, 0.25, random().nextLong());
  }

  @Override
  public void tearDown() throws Exception {
    text.close();
    super.tearDown();
  }

  public void testOursAgreesWithStock() throws IOException {
    Path stock = createTempDir();
    Path ours = createTempDir();
    new Indexer(Indexer.STOCK, 16).index(corpus, Layout.VECTORS, stock);
    new Indexer("", 16).convert(stock, ours);
    try (Subject theirs = new Subject(stock);
        Subject mine = new Subject(ours)) {
      assertNull(theirs.tokens());
      assertEquals(text.length(), mine.tokens().size());
      for (Operation operation : EnumSet.range(Operation.SELECT, Operation.NTH_OCCURRENCE_QUERY)) {
        compare(operation, theirs, mine);
      }
    }
  }

  public void testTheTextAgreesWithTheStoredField() throws IOException {
    Path stock = createTempDir();
    Path ours = createTempDir();
    new Indexer(Indexer.STOCK, 16).index(corpus, Layout.HIGHLIGHTED, stock);
    new Indexer("", 16).index(corpus, Layout.TEXT, ours);
    try (Subject theirs = new Subject(stock);
        Subject mine = new Subject(ours)) {
      for (Operation operation : EnumSet.range(Operation.TEXT_LINE, Operation.TEXT_SNIPPETS)) {
        compare(operation, theirs, mine);
      }
    }
  }

  public void testEveryShapeAgreesInSevenSegments() throws IOException {
    for (Shape shape : Shape.values()) {
      Path stock = createTempDir();
      Path ours = createTempDir();
      Segments.index(corpus, shape, stock);
      Segments.convert(stock, "", ours);
      try (Subject theirs = new Subject(stock, shape);
          Subject mine = new Subject(ours, shape)) {
        assertEquals(7, mine.reader().leaves().size());
        assertEquals(text.documents() / 50, mine.reader().numDeletedDocs());
        assertNotNull(mine.tokens());
        for (Operation operation :
            EnumSet.range(Operation.SWAPPED_TOP, Operation.UNSWAPPED_COUNT)) {
          compare(operation, theirs, mine);
        }
      }
    }
  }

  public void testShapesPlaceTheirTokens() throws IOException {
    Path file = Files.writeString(createTempDir().resolve("text"), "tides of the sea");
    Corpus one = Corpus.named(file.toString(), new Cache(createTempDir()));
    List<String> lines = new ArrayList<>();
    for (Shape shape : Shape.values()) {
      Path stock = createTempDir();
      Path ours = createTempDir();
      Segments.index(one, shape, stock);
      Segments.convert(stock, "", ours);
      try (Subject mine = new Subject(ours, shape)) {
        lines.add(
            Line.text(
                dev.succinct.lucene.corpus.Corpus.open(mine.reader(), Corpus.FIELD).tokens(0)));
      }
    }
    assertEquals(
        List.of(
            "tides of the sea", "tide _ _ sea", "tides of _{100} the sea", "tide|tides of the sea"),
        lines);
  }

  public void testEncodingsAgree() throws IOException {
    Path packed = createTempDir();
    Path compressed = createTempDir();
    Encoding.PACKED.write(text, packed);
    Encoding.COMPRESSED.write(text, compressed);
    try (Subject first = new Subject(packed);
        Subject second = new Subject(compressed)) {
      compare(Operation.SEQUENCE_WINDOW, first, second);
      compare(Operation.SEQUENCE_SCAN, first, second);
    }
  }

  private void compare(Operation operation, Subject first, Subject second) throws IOException {
    long variety = 0;
    for (Band band : samples.of(operation).shares().keySet()) {
      long[] expected = answers(operation, band, first);
      variety = Math.max(variety, Arrays.stream(expected).distinct().count());
      assertArrayEquals(operation + " " + band, expected, answers(operation, band, second));
    }
    assertTrue(operation + " always gives one answer", variety > 1);
  }

  private long[] answers(Operation operation, Band band, Subject subject) throws IOException {
    Task task = operation.task(subject, samples.arguments(operation, band));
    long[] answers = new long[samples.of(operation).batch(band)];
    for (int query = 0; query < answers.length; query++) {
      answers[query] = task.answer(query);
    }
    return answers;
  }

  public void testSharesFollowTheText() throws IOException {
    long frequent =
        Arrays.stream(text.counts()).filter(count -> count * 1000 >= text.length()).sum();
    double share = samples.of(Operation.SELECT).shares().get(Band.FREQUENT);
    assertEquals((double) frequent / text.length(), share, 0.01);
  }

  public void testLongDocumentsKeepTheWords() throws IOException {
    try (Symbols joined = corpus.inDocumentsOf(1000).symbols()) {
      assertArrayEquals(text.counts(), joined.counts());
      assertEquals(2000, joined.docStart(2));
    }
  }
}
