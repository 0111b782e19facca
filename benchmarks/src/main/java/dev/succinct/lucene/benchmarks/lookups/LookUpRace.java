// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.lookups;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.report.Result;
import dev.succinct.lucene.benchmarks.report.Row;
import dev.succinct.lucene.benchmarks.report.Unit;
import dev.succinct.lucene.benchmarks.timing.Effort;
import dev.succinct.lucene.benchmarks.workload.Band;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Races look-ups on one corpus. Every query is drawn anew and timed once, so that no side gains by
 * having just answered it. Their times span four orders of magnitude, so a line of the table is
 * their geometric mean. The sides take turns, and their numbers of hits must agree.
 */
public final class LookUpRace {
  private static final String RIVAL = "BlackLab";

  /** What each side spends on warming up, and its turns at each line, at an effort of 1. */
  private static final double WARM_UP_NANOS = 10e9;

  private static final int ROUNDS = 10;
  private static final int QUERIES_A_TURN = 10;

  /** Warming up takes many calls, so it leaves out words that make up one token in so many. */
  private static final int TOO_FREQUENT_ONE_IN = 300;

  private record Lap(Setup setup, Work work, boolean phrases) {
    String title() {
      return (phrases ? "phrase, " : "term, ") + work.title;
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
    this.rival = new BlackLab(corpus, text);
  }

  /** Times the works whose titles are wanted. */
  public List<Result> run(Effort effort, Predicate<String> wanted) throws IOException {
    List<Lap> laps = new ArrayList<>();
    for (boolean phrases : List.of(false, true)) {
      for (Work work : Work.values()) {
        Stream.of(Setup.values()).forEach(setup -> laps.add(new Lap(setup, work, phrases)));
      }
    }
    laps.removeIf(lap -> !wanted.test(lap.title()));
    List<Result> results = new ArrayList<>();
    if (!laps.isEmpty()) {
      try (Peer theirs = rival.start(effort.jvmArgs());
          Peer ours = Peer.ours(segments, merged, effort.jvmArgs())) {
        warmUp(theirs, laps, effort.factor() * WARM_UP_NANOS);
        warmUp(ours, laps, effort.factor() * WARM_UP_NANOS);
        double[][] nanos =
            time(List.of(theirs, ours), laps, (int) Math.ceil(effort.factor() * ROUNDS));
        for (int k = 0; k < laps.size(); k++) {
          String field = corpus.name() + ", " + laps.get(k).setup().title;
          Result.Line line = new Result.Line(Row.LOOK_UPS, laps.get(k).title(), RIVAL, field);
          results.add(new Result(line, Band.ALL, Unit.QUERY_NANOS, nanos[k][0], nanos[k][1]));
        }
      }
    }
    return results;
  }

  private void warmUp(Peer side, List<Lap> laps, double nanos) throws IOException {
    LookUps queries = new LookUps(text, 1, Math.max(100, text.length() / TOO_FREQUENT_ONE_IN));
    side.ask(
        Work.PAGE, Setup.SEGMENTS, queries.draw(false, 1)); // waits for the JVM to open its index
    for (long start = System.nanoTime(); System.nanoTime() - start < nanos; ) {
      for (Lap lap : laps) {
        side.ask(lap.work(), lap.setup(), queries.draw(lap.phrases(), QUERIES_A_TURN));
      }
    }
  }

  /** Returns the geometric mean of the nanoseconds, by lap and side. */
  private double[][] time(List<Peer> sides, List<Lap> laps, int rounds) throws IOException {
    LookUps drawn = new LookUps(text, 0, Long.MAX_VALUE);
    double[][] means = new double[laps.size()][sides.size()];
    for (int turn = 0; turn < rounds * laps.size(); turn++) {
      Lap lap = laps.get(turn % laps.size());
      List<String> queries = drawn.draw(lap.phrases(), QUERIES_A_TURN);
      List<Peer.Answer> expected = List.of();
      for (int side = 0; side < sides.size(); side++) {
        List<Peer.Answer> answers = sides.get(side).ask(lap.work(), lap.setup(), queries);
        expected = side == 0 ? answers : expected;
        check(queries, expected, answers);
        for (Peer.Answer answer : answers) {
          means[turn % laps.size()][side] +=
              Math.log((double) answer.nanos()) / (rounds * QUERIES_A_TURN);
        }
      }
    }
    return Stream.of(means)
        .map(logs -> Arrays.stream(logs).map(Math::exp).toArray())
        .toArray(double[][]::new);
  }

  static void check(List<String> queries, List<Peer.Answer> theirs, List<Peer.Answer> ours) {
    for (int q = 0; q < queries.size(); q++) {
      if (theirs.get(q).hits() != ours.get(q).hits()) {
        throw new IllegalStateException(
            RIVAL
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
