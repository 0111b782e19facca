// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.lookups;

import static dev.succinct.lucene.benchmarks.corpus.Corpus.FIELD;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.succinct.lucene.benchmarks.workload.Subject;
import dev.succinct.lucene.corpus.Collocate;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.corpus.Line;
import dev.succinct.lucene.corpus.Phrase;
import dev.succinct.lucene.pattern.TokenPattern;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Our side of the race, on one thread. A request is a line: a {@link Work}, a {@link Setup} and
 * queries in CQL, with tabs between them. The reply is a line with three numbers for each query:
 * its nanoseconds, its hits, and the characters shown, which keeps the compiler from dropping the
 * work.
 */
public final class LookUpServer {
  private static final int SHOWN = 20;
  private static final int WIDTH = 5;

  private LookUpServer() {}

  /** Takes the folders of the index in segments and of the merged one. */
  public static void main(String[] args) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    try (Subject segments = new Subject(Path.of(args[0]));
        Subject merged = new Subject(Path.of(args[1]))) {
      Map<Setup, Corpus> kept =
          Map.of(
              Setup.SEGMENTS,
              Corpus.open(segments.reader(), FIELD),
              Setup.MERGED,
              Corpus.open(merged.reader(), FIELD));
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        String[] request = line.split("\t", -1);
        Work work = Work.valueOf(request[0]);
        Corpus open = kept.get(Setup.valueOf(request[1]));
        StringJoiner reply = new StringJoiner(" ");
        for (int q = 2; q < request.length; q++) {
          long start = System.nanoTime();
          Corpus corpus = open == null ? Corpus.open(segments.reader(), FIELD) : open;
          Hits hits = find(corpus, request[q]);
          long shown = show(work, corpus, hits);
          long nanos = System.nanoTime() - start;
          reply.add(nanos + " " + hits.count() + " " + shown);
        }
        System.out.println(reply);
      }
    }
  }

  /** Looks a row of quoted words up as a phrase. */
  private static Hits find(Corpus corpus, String cql) throws IOException {
    return cql.chars().anyMatch(c -> "[(?*".indexOf(c) >= 0)
        ? corpus.find(TokenPattern.parse(cql))
        : corpus.find(Phrase.of(cql.replace("\"", "").split(" ", -1)));
  }

  private static long show(Work work, Corpus corpus, Hits hits) throws IOException {
    return switch (work) {
      case COUNT -> hits.count();
      case PAGE -> lines(corpus, hits.page(hits.count() / 2 + 1, SHOWN));
      case SAMPLE -> lines(corpus, hits.sample(SHOWN, 1));
      case SORTED ->
          hits.sortedLines(WIDTH, Line.BY_RIGHT, SHOWN).stream()
              .mapToInt(LookUpServer::length)
              .sum();
      case NEXT -> hits.next(SHOWN).top().stream().mapToInt(next -> next.text().length()).sum();
      case COLLOCATES ->
          hits.collocates(WIDTH, WIDTH, Collocate.Measure.LOG_DICE, 1, SHOWN).stream()
              .mapToInt(near -> near.text().length())
              .sum();
    };
  }

  private static long lines(Corpus corpus, List<Hit> hits) throws IOException {
    long characters = 0;
    for (Hit hit : hits) {
      characters += length(corpus.line(hit, WIDTH));
    }
    return characters;
  }

  private static int length(Line line) {
    return line.leftText().length() + line.matchText().length() + line.rightText().length();
  }
}
