// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.timing;

import dev.succinct.lucene.benchmarks.corpus.Cache;
import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.MissingInputException;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.workload.Indexer;
import dev.succinct.lucene.benchmarks.workload.Operation;
import dev.succinct.lucene.benchmarks.workload.Sample;
import dev.succinct.lucene.benchmarks.workload.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.lucene.search.TaskExecutor;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the benchmarks of this package. */
public final class Timer {
  /** What a JVM spends on measuring, at an effort of 1. */
  private static final int MEASURING_MILLIS = 2000;

  /** The turns that each variant gets. In a large text, a single batch may take seconds. */
  private static final int ROUNDS = 5;

  private static final int ROUNDS_IN_LARGE_TEXT = 3;

  /** The same for {@link #forCloseRace}. */
  private static final int CLOSE_RACE_MILLIS = 5000;

  private static final int CLOSE_RACE_ROUNDS = 24;

  /** One comparison, whose JVMs run at once and pass a {@link Baton} through {@code folder}. */
  private record Race(
      String name,
      Symbols text,
      Samples samples,
      List<Variant> variants,
      List<Side> sides,
      Path folder) {}

  private final Effort effort;
  private final Cache cache;
  private final boolean closeRace;

  /** Keeps its temporary files in {@code cache}, which must be the one that holds the corpora. */
  public Timer(Effort effort, Cache cache) throws IOException {
    this(effort, cache, false);
    effort.check();
  }

  private Timer(Effort effort, Cache cache, boolean closeRace) {
    this.effort = effort;
    this.cache = cache;
    this.closeRace = closeRace;
  }

  /** Returns a timer with many short turns, for cheap queries on sides that are nearly level. */
  public Timer forCloseRace() {
    return new Timer(effort, cache, true);
  }

  /** Returns the queries that {@link #time} puts to every side. */
  public Samples samples(Symbols text) {
    return new Samples(text, effort.factor, 0);
  }

  /** Returns how long a JVM measures. */
  public long measuringMillis() {
    return (long) Math.ceil((closeRace ? CLOSE_RACE_MILLIS : MEASURING_MILLIS) * effort.factor);
  }

  /**
   * Times each side on the same queries, and throws if their answers differ. With several threads,
   * a time is that between two answers from any of them.
   *
   * @param name what messages and recordings call the comparison
   */
  public List<Timings> time(String name, Symbols text, List<Operation> operations, List<Side> sides)
      throws IOException {
    Samples samples = samples(text);
    List<Timings> all = sides.stream().map(side -> new Timings(side.name(), samples)).toList();
    List<Variant> variants = Variant.of(operations, samples);
    if (variants.isEmpty()) {
      throw new MissingInputException(name + ": the documents are too short to draw phrases from");
    }
    for (int fork = 0; fork < effort.forks; fork++) {
      try (Cache.Temporary scratch = cache.temporary();
          ExecutorService threads = Executors.newFixedThreadPool(sides.size())) {
        Race race = new Race(name, text, samples, variants, sides, scratch.folder());
        List<Callable<Timings>> runs = new ArrayList<>();
        for (int k = 0; k < sides.size(); k++) {
          int side = k;
          runs.add(() -> runOrAbandon(race, side, all.get(side)));
        }
        new TaskExecutor(threads).invokeAll(runs);
      }
      all.stream().skip(1).forEach(all.getFirst()::checkAgreesWith);
    }
    return all;
  }

  private Timings runOrAbandon(Race race, int side, Timings timings) throws IOException {
    try {
      run(race, side, timings);
      return timings;
    } catch (IOException | RuntimeException e) {
      Baton.abandon(race.folder());
      throw e;
    }
  }

  private void run(Race race, int number, Timings timings) throws IOException {
    Side side = race.sides().get(number);
    List<Variant> variants = race.variants();
    Path scratch = Files.createDirectory(race.folder().resolve("side-" + number));
    int rounds = Sample.isLarge(race.text()) ? ROUNDS_IN_LARGE_TEXT : ROUNDS;
    int turns = variants.size() * (closeRace ? CLOSE_RACE_ROUNDS : rounds);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .threads(side.threads())
            .warmupIterations(0) // the benchmark warms itself up
            .measurementIterations(turns)
            .measurementTime(TimeValue.milliseconds(Math.ceilDiv(measuringMillis(), turns)));
    Map<String, Object> settings =
        Map.of(
            QueryBenchmark.SUBJECT,
            side.folder(),
            QueryBenchmark.TEXT,
            race.text().folder(),
            QueryBenchmark.OPERATIONS,
            variants.stream()
                .map(variant -> variant.operation().name())
                .distinct()
                .collect(Collectors.joining(",")),
            QueryBenchmark.EFFORT,
            effort.factor,
            QueryBenchmark.ANSWERS,
            scratch,
            QueryBenchmark.BATON,
            race.folder(),
            QueryBenchmark.SIDE,
            number,
            QueryBenchmark.SIDES,
            race.sides().size());
    List<IterationResult> iterations =
        new Fork(effort, scratch)
            .run(
                race.name() + "-" + side.name(),
                QueryBenchmark.class,
                options,
                side.vectorApi(),
                settings);
    for (int k = 0; k < iterations.size(); k++) {
      Variant variant = variants.get(k % variants.size());
      int queries = race.samples().of(variant.operation()).batch(variant.band()) * side.threads();
      timings.addTime(variant, iterations.get(k).getPrimaryResult().getScore() / queries);
    }
    for (Variant variant : variants) {
      timings.setAnswers(variant, Answers.read(scratch.resolve(variant.fileName())));
    }
  }

  /** Builds an index with positions in an empty folder, and returns the nanoseconds it took. */
  public double timeIndexing(Corpus corpus, Indexer indexer, Path folder) throws IOException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .mode(Mode.SingleShotTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .warmupIterations(0)
            .measurementIterations(1)
            .timeout(TimeValue.days(1));
    Map<String, Object> settings =
        Map.of(
            IndexingBenchmark.CACHE, cache.folder(),
            IndexingBenchmark.CORPUS, corpus.name(),
            IndexingBenchmark.FORMAT, indexer.format(),
            IndexingBenchmark.BUFFER, indexer.bufferMegabytes(),
            IndexingBenchmark.TARGET, folder);
    String side = indexer.format().equals(Indexer.STOCK) ? Indexer.STOCK : "ours";
    try (Cache.Temporary scratch = cache.temporary()) {
      return new Fork(effort, scratch.folder())
          .run(
              "indexing-" + corpus.name() + "-" + side,
              IndexingBenchmark.class,
              options,
              true,
              settings)
          .getFirst()
          .getPrimaryResult()
          .getScore();
    }
  }
}
