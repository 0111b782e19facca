// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.lookups;

import dev.succinct.lucene.benchmarks.GeneratedText;
import dev.succinct.lucene.benchmarks.corpus.Cache;
import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.timing.Effort;
import dev.succinct.lucene.benchmarks.workload.Indexer;
import dev.succinct.lucene.benchmarks.workload.Segments;
import dev.succinct.lucene.benchmarks.workload.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;

/** Our side of the race against BlackLab, which itself is no part of the build. */
@LuceneTestCase.SuppressFileSystems("*")
public class TestLookUps extends LuceneTestCase {
  public void testEveryWorkCountsTheHitsInLiveDocuments() throws IOException {
    String file = GeneratedText.write(createTempDir(), random());
    List<String> documents = Files.readAllLines(Path.of(file));
    Corpus corpus = Corpus.named(file, new Cache(createTempDir()));
    Path stock = createTempDir();
    Path ours = createTempDir();
    Segments.index(corpus, Shape.PLAIN, stock);
    Segments.convert(stock, "", ours);
    Path merged = createTempDir();
    new Indexer("", 16).convert(ours, merged);
    try (Symbols text = corpus.symbols();
        Peer peer = Peer.ours(ours, merged, new Effort().jvmArgs())) {
      LookUps drawn = new LookUps(text, random().nextLong(), Long.MAX_VALUE);
      List<Setup> setups = List.of(Setup.values());
      int turn = 0;
      for (Work work : Work.values()) {
        List<String> queries = drawn.draw(random().nextBoolean(), 5);
        assertEquals(
            queries.stream().map(query -> count(documents, query)).toList(),
            peer.ask(work, setups.get(turn++ % setups.size()), queries).stream()
                .map(Peer.Answer::hits)
                .toList());
      }
    }
  }

  private static long count(List<String> documents, String query) {
    Pattern phrase = Pattern.compile("(?= " + query.replace("\"", "") + " )");
    return IntStream.range(0, documents.size())
        .filter(doc -> !Segments.isDeleted(doc))
        .mapToLong(doc -> phrase.matcher(" " + documents.get(doc) + " ").results().count())
        .sum();
  }

  public void testPatternsHaveHitsAndStockFindsTheSame() throws IOException {
    Corpus corpus =
        Corpus.named(GeneratedText.write(createTempDir(), random()), new Cache(createTempDir()));
    Path stock = createTempDir();
    Path segments = createTempDir();
    Path merged = createTempDir();
    Segments.index(corpus, Shape.PLAIN, stock);
    List<String> jvmArgs = new Effort().jvmArgs();
    try (Symbols text = corpus.symbols()) {
      TaggedText.index(text, false, segments);
      TaggedText.index(text, true, merged);
      try (Peer ours = Peer.ours(segments, merged, jvmArgs);
          Peer theirs = Peer.java("stock", StockServer.class, jvmArgs, stock)) {
        LookUps drawn = new LookUps(text, random().nextLong(), Long.MAX_VALUE);
        for (PatternKind kind : PatternKind.values()) {
          List<String> patterns = drawn.draw(kind, 5);
          List<Peer.Answer> answers = ours.ask(Work.PAGE, Setup.SEGMENTS, patterns);
          assertTrue(patterns.toString(), answers.stream().anyMatch(answer -> answer.hits() > 0));
          Peer other = kind.hasWildcard() ? theirs : ours;
          LookUpRace.check(
              other.name(), patterns, other.ask(Work.COUNT, Setup.MERGED, patterns), answers);
        }
      }
    }
  }

  public void testADifferentCountIsCaught() {
    List<Peer.Answer> three = List.of(new Peer.Answer(1, 3));
    List<Peer.Answer> four = List.of(new Peer.Answer(1, 4));
    assertEquals(
        "BlackLab finds 3 hits of \"a\", and we find 4",
        expectThrows(
                IllegalStateException.class,
                () -> LookUpRace.check("BlackLab", List.of("\"a\""), three, four))
            .getMessage());
  }
}
