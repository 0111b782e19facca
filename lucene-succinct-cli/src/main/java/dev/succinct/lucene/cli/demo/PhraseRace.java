// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.demo;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Progress;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.search.SequenceQueries;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.util.QueryBuilder;

/**
 * Times phrase searches on a stock index and on a Succinct one, which must give the same hits and
 * scores.
 */
final class PhraseRace {
  private static final int MAX_PHRASES = 1000;
  private static final int TOP = 10;
  private static final double MAX_SECONDS = 3;
  private static final int MIN_ROUNDS = 3;

  private record Answer(int count, List<Integer> docs, List<Float> scores) {}

  private final Terminal terminal;
  private final List<String> phrases = new ArrayList<>();
  private final Table table =
      new Table("lrrr").row(Text.format("%-32s", ""), "   stock", "Succinct", "times as fast");

  /** Draws two to four words from random places in the documents. */
  PhraseRace(Terminal terminal, List<String> documents) {
    this.terminal = terminal;
    Random random = new Random(1);
    // By characters, so that a long document gives as many phrases as its share of the text.
    int longest = documents.stream().mapToInt(String::length).max().orElse(0);
    while (longest > 0 && phrases.size() < Math.min(MAX_PHRASES, 10 + documents.size() / 10)) {
      String document = documents.get(random.nextInt(documents.size()));
      if (random.nextInt(longest) < document.length()) {
        List<String> words = List.of(document.split(" ", -1));
        int start = random.nextInt(words.size());
        phrases.add(
            String.join(
                " ", words.subList(start, Math.min(words.size(), start + 2 + random.nextInt(3)))));
      }
    }
  }

  /** Adds a row for two indexes of the same documents. */
  void run(String name, OpenIndex stock, OpenIndex succinct) throws IOException {
    List<Query> queries;
    try (Analyzer analyzer = Objects.requireNonNull(stock.analysis(DemoCommand.FIELD)).create()) {
      QueryBuilder builder = new QueryBuilder(analyzer);
      queries =
          phrases.stream()
              .map(phrase -> builder.createPhraseQuery(DemoCommand.FIELD, phrase))
              .filter(PhraseQuery.class::isInstance)
              .toList();
    }
    List<Query> swapped = queries.stream().map(SequenceQueries::swapPhrases).toList();
    // The two take turns, and each keeps its best round, by which the JIT compiler has had time.
    long stockNanos = Long.MAX_VALUE;
    long ourNanos = Long.MAX_VALUE;
    try (Progress progress = new Progress(terminal, "Racing phrases", 0)) {
      double seconds = MAX_SECONDS * phrases.size() / MAX_PHRASES;
      for (int round = 0; round < MIN_ROUNDS || progress.seconds() < seconds; round++) {
        List<Answer> expected = new ArrayList<>();
        List<Answer> found = new ArrayList<>();
        stockNanos = Math.min(stockNanos, search(stock, queries, expected));
        ourNanos = Math.min(ourNanos, search(succinct, swapped, found));
        for (int k = 0; k < queries.size(); k++) {
          if (!expected.get(k).equals(found.get(k))) {
            throw new Failure(
                "the search for %s differs from stock Lucene's answer", queries.get(k));
          }
        }
      }
    }
    double each = 1e3 * Math.max(1, queries.size());
    table.row(
        name,
        Text.format("%.1f", stockNanos / each),
        Text.format("%.1f", ourNanos / each),
        Text.format("%.1f", (double) stockNanos / Math.max(1, ourNanos)));
  }

  /** Collects the answers, and returns the time that they took. */
  private static long search(OpenIndex index, List<Query> queries, List<Answer> answers)
      throws IOException {
    IndexSearcher searcher = new IndexSearcher(index.reader());
    searcher.setQueryCache(null);
    long start = System.nanoTime();
    for (Query query : queries) {
      List<ScoreDoc> top = List.of(searcher.search(query, TOP).scoreDocs);
      answers.add(
          new Answer(
              searcher.count(query),
              top.stream().map(hit -> hit.doc).toList(),
              top.stream().map(hit -> hit.score).toList()));
    }
    return System.nanoTime() - start;
  }

  void print() throws IOException {
    terminal.println("");
    terminal.println(
        "PHRASES, in microseconds for the count and the top " + TOP + ", with swapPhrases.");
    terminal.println("");
    table.print(terminal, Tour.INDENT);
    terminal.println("");
    terminal.println(
        "They are two to four words from random places. The second field has EnglishAnalyzer,");
    terminal.println("and every fiftieth document deleted.");
  }
}
