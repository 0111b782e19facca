// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.lookups;

import dev.succinct.lucene.benchmarks.corpus.Cache;
import dev.succinct.lucene.benchmarks.corpus.CodecVersion;
import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.lookups.LookUpRace.Entrant;
import dev.succinct.lucene.benchmarks.timing.Effort;
import dev.succinct.lucene.benchmarks.workload.Segments;
import dev.succinct.lucene.benchmarks.workload.Shape;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.lucene.util.Version;

/**
 * Races token patterns against BlackLab, and those with a wildcard against stock Lucene too. It
 * times as {@link LookUpRace} does.
 */
public final class PatternRace {
  /** What each JVM spends on warming up, and the patterns of a line, at an effort of 1. */
  private static final double WARM_UP_NANOS = 30e9;

  private static final int PATTERNS = 60;

  /** Patterns of tags alone take long, and all about as long. */
  private static final int PATTERNS_OF_TAGS = 6;

  private static final int WARM_UP_ROUNDS = 4;
  private static final List<Work> WORKS = List.of(Work.COUNT, Work.PAGE);

  private final Corpus corpus;
  private final Symbols text;
  private final Path segments;
  private final Path merged;
  private final Path stock;
  private final BlackLab blackLab;

  /** Builds the indexes that the cache lacks. */
  public PatternRace(Corpus corpus, Symbols text) throws IOException {
    this.corpus = corpus;
    this.text = text;
    Cache cache = corpus.cache();
    String version = Version.LATEST + "-" + CodecVersion.current();
    segments = cache.entry("tagged-segments", version, to -> TaggedText.index(text, false, to));
    merged = cache.entry("tagged-merged", version, to -> TaggedText.index(text, true, to));
    stock =
        cache.entry(
            "segments-plain-stock",
            Version.LATEST.toString(),
            to -> Segments.index(corpus, Shape.PLAIN, to));
    blackLab = new BlackLab(corpus, text, true);
  }

  /** Prints the head of the table that {@link #run} continues. */
  public static void printHead(PrintWriter out) {
    out.print("| Corpus | Pattern | Work | Rival | Its time, µs |");
    Stream.of(Setup.values()).forEach(setup -> out.print(" Times as fast, " + setup.title + " |"));
    out.println(
        " Million tokens a second, "
            + Setup.SEGMENTS.title
            + " |\n|---|---|---|---|"
            + "--:|".repeat(2 + Setup.values().length));
  }

  /** Times the kinds of patterns whose names are wanted. */
  public void run(Effort effort, Predicate<String> wanted, PrintWriter out) throws IOException {
    List<PatternKind> kinds =
        Stream.of(PatternKind.values()).filter(kind -> wanted.test(kind.toString())).toList();
    List<PatternKind> wild = kinds.stream().filter(PatternKind::hasWildcard).toList();
    try (Peer theirs = blackLab.start(effort.jvmArgs());
        Peer lucene = Peer.java("stock", StockServer.class, effort.jvmArgs(), stock);
        Peer ours = Peer.ours(segments, merged, effort.jvmArgs())) {
      List<Entrant> setups =
          Stream.of(Setup.values()).map(setup -> new Entrant(ours, setup)).toList();
      Entrant rival = new Entrant(theirs, Setup.MERGED);
      Entrant spans = new Entrant(lucene, Setup.SEGMENTS);
      double nanos = effort.factor() * WARM_UP_NANOS;
      warmUp(List.of(rival), kinds, nanos);
      warmUp(List.of(spans), wild, nanos / 2);
      warmUp(setups, kinds, nanos);
      LookUps drawn = new LookUps(text, 0, Long.MAX_VALUE);
      for (PatternKind kind : kinds) {
        int count =
            (int)
                Math.ceil(
                    effort.factor() * (kind == PatternKind.TAGS ? PATTERNS_OF_TAGS : PATTERNS));
        for (Work work : WORKS) {
          race(rival, setups, work, kind, drawn.draw(kind, count), out);
        }
        if (kind.hasWildcard()) {
          race(spans, setups, Work.COUNT, kind, drawn.draw(kind, count), out);
        }
      }
    }
  }

  private void warmUp(List<Entrant> side, List<PatternKind> kinds, double nanos)
      throws IOException {
    LookUps drawn = new LookUps(text, 1, Long.MAX_VALUE);
    for (int turn = 0; turn < WARM_UP_ROUNDS * kinds.size(); turn++) {
      double slice = nanos / WARM_UP_ROUNDS / kinds.size();
      long start = System.nanoTime();
      for (int k = 0; System.nanoTime() - start < slice; k++) {
        side.get(k % side.size())
            .ask(WORKS.get(k % WORKS.size()), drawn.draw(kinds.get(turn % kinds.size()), 2));
      }
    }
  }

  private void race(
      Entrant rival,
      List<Entrant> setups,
      Work work,
      PatternKind kind,
      List<String> patterns,
      PrintWriter out)
      throws IOException {
    double[] nanos =
        LookUpRace.time(Stream.concat(Stream.of(rival), setups.stream()).toList(), work, patterns);
    out.printf(
        Locale.ROOT,
        "| %s | %s | %s | %s | %,.0f |",
        corpus.name(),
        kind,
        work.title,
        rival.peer().name(),
        nanos[0] / 1e3);
    for (int k = 1; k < nanos.length; k++) {
      out.printf(Locale.ROOT, " %.1f |", nanos[0] / nanos[k]);
    }
    out.printf(Locale.ROOT, " %,.0f |%n", 1e3 * text.length() / nanos[1]).flush();
  }
}
