// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.lookups;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.report.Result;
import dev.succinct.lucene.benchmarks.report.Row;
import dev.succinct.lucene.benchmarks.report.Unit;
import dev.succinct.lucene.benchmarks.timing.Effort;
import dev.succinct.lucene.benchmarks.workload.Band;
import dev.succinct.lucene.benchmarks.workload.Segments;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Races look-ups on one corpus. Each work gets queries of its own and times each once, so that no
 * side gains by having just answered it; one that is drawn again counts again with that time. Times
 * span four orders of magnitude, so a line of the table is their geometric mean. The sides take
 * turns, and their numbers of hits must agree.
 */
public final class LookUpRace {
  private static final String RIVAL = "BlackLab";

  /** What each side spends on warming up, and the queries of a line, at an effort of 1. */
  private static final double WARM_UP_NANOS = 12e9;

  private static final int QUERIES = 160;
  private static final int WARM_UP_ROUNDS = 5;
  private static final int WARM_UP_QUERIES = 10;

  /** A JVM that has been idle is slow for a moment, which a turn must outlast. */
  private static final int QUERIES_A_TURN = 40;

  /**
   * Warming up takes many calls, so it leaves out queries whose words all make up one token in so
   * many.
   */
  private static final int TOO_FREQUENT_ONE_IN = 1000;

  private record Lap(Work work, boolean phrases) {
    String title() {
      return (phrases ? "phrase, " : "term, ") + work.title;
    }
  }

  record Entrant(Peer peer, Setup setup) {
    List<Peer.Answer> ask(Work work, List<String> queries) throws IOException {
      return peer.ask(work, setup, queries);
    }
  }

  private final Corpus corpus;
  private final Symbols text;
  private final Path segments;
  private final Path merged;
  private final BlackLab rival;

  /** Builds BlackLab's index; ours are one that {@link Segments} made, and the same merged. */
  public LookUpRace(Corpus corpus, Symbols text, Path segments, Path merged) throws IOException {
    this.corpus = corpus;
    this.text = text;
    this.segments = segments;
    this.merged = merged;
    this.rival = new BlackLab(corpus, text, false);
  }

  /** Times the works whose titles are wanted. */
  public List<Result> run(Effort effort, Predicate<String> wanted) throws IOException {
    List<Lap> laps = new ArrayList<>();
    for (boolean phrases : List.of(false, true)) {
      for (Work work : Work.values()) {
        laps.add(new Lap(work, phrases));
      }
    }
    laps.removeIf(lap -> !wanted.test(lap.title()));
    List<Result> results = new ArrayList<>();
    if (!laps.isEmpty()) {
      try (Peer theirs = rival.start(effort.jvmArgs());
          Peer ours = Peer.ours(segments, merged, effort.jvmArgs())) {
        List<Entrant> entrants = new ArrayList<>(List.of(new Entrant(theirs, Setup.MERGED)));
        Stream.of(Setup.values()).forEach(setup -> entrants.add(new Entrant(ours, setup)));
        warmUp(entrants.subList(0, 1), laps, effort.factor() * WARM_UP_NANOS);
        warmUp(entrants.subList(1, entrants.size()), laps, effort.factor() * WARM_UP_NANOS);
        LookUps drawn = new LookUps(text, 0, Long.MAX_VALUE);
        for (Lap lap : laps) {
          List<String> queries =
              drawn.draw(lap.phrases(), (int) Math.ceil(effort.factor() * QUERIES));
          double[] nanos = time(entrants, lap.work(), queries);
          for (int k = 1; k < entrants.size(); k++) {
            String field = corpus.name() + ", " + entrants.get(k).setup().title;
            Result.Line line = new Result.Line(Row.LOOK_UPS, lap.title(), RIVAL, field);
            results.add(new Result(line, Band.ALL, Unit.QUERY_NANOS, nanos[0], nanos[k]));
          }
        }
      }
    }
    return results;
  }

  /** Every lap gets the same time, or the slowest would leave the others' code uncompiled. */
  private void warmUp(List<Entrant> side, List<Lap> laps, double nanos) throws IOException {
    LookUps queries = new LookUps(text, 1, Math.max(100, text.length() / TOO_FREQUENT_ONE_IN));
    side.getFirst().ask(Work.PAGE, queries.draw(false, 1)); // waits for the JVM to open its index
    double slice = nanos / WARM_UP_ROUNDS / laps.size() / side.size();
    for (int turn = 0; turn < WARM_UP_ROUNDS * laps.size(); turn++) {
      Lap lap = laps.get(turn % laps.size());
      for (Entrant entrant : side) {
        for (long start = System.nanoTime(); System.nanoTime() - start < slice; ) {
          entrant.ask(lap.work(), queries.draw(lap.phrases(), WARM_UP_QUERIES));
        }
      }
    }
  }

  /** Returns each entrant's geometric mean, in nanoseconds. The first is the rival. */
  static double[] time(List<Entrant> entrants, Work work, List<String> drawn) throws IOException {
    List<String> distinct = drawn.stream().distinct().toList();
    double[] logs = new double[entrants.size()];
    for (int from = 0; from < distinct.size(); from += QUERIES_A_TURN) {
      List<String> queries =
          distinct.subList(from, Math.min(distinct.size(), from + QUERIES_A_TURN));
      List<Peer.Answer> expected = List.of();
      for (int k = 0; k < logs.length; k++) {
        List<Peer.Answer> answers = entrants.get(k).ask(work, queries);
        expected = k == 0 ? answers : expected;
        check(entrants.getFirst().peer().name(), queries, expected, answers);
        for (int q = 0; q < queries.size(); q++) {
          logs[k] +=
              Collections.frequency(drawn, queries.get(q))
                  * Math.log((double) answers.get(q).nanos());
        }
      }
    }
    return Arrays.stream(logs).map(sum -> Math.exp(sum / drawn.size())).toArray();
  }

  static void check(
      String rival, List<String> queries, List<Peer.Answer> theirs, List<Peer.Answer> ours) {
    for (int q = 0; q < queries.size(); q++) {
      if (theirs.get(q).hits() != ours.get(q).hits()) {
        throw new IllegalStateException(
            rival
                + " finds "
                + theirs.get(q).hits()
                + " hits of "
                + queries.get(q)
                + ", and we find "
                + ours.get(q).hits());
      }
    }
  }
}
