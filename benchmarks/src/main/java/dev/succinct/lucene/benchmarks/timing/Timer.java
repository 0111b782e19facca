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
import dev.succinct.lucene.benchmarks.workload.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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
  /** What a JVM spends on measuring a heat, at an effort of 1. */
  private static final int MEASURING_MILLIS = 2000;

  /** The turns that each variant gets. In a large text, a single batch may take seconds. */
  private static final int ROUNDS = 5;

  private static final int ROUNDS_IN_LARGE_TEXT = 3;

  /** The same for {@link #forCloseRace}. */
  private static final int CLOSE_RACE_MILLIS = 3000;

  private static final int CLOSE_RACE_ROUNDS = 15;

  /** One comparison, whose JVMs run at once and pass a {@link Baton} through {@code folder}. */
  private record Race(
      String name, List<Heat> heats, List<Operation> operations, List<Lap> laps, Path folder) {}

  /** What is timed in one turn, and where each side's times go. */
  private record Lap(int heat, Variant variant, Sample sample, List<Timings> timings) {}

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

  /** Returns how the user wants things timed. */
  public Effort effort() {
    return effort;
  }

  /** Returns the queries that {@link #time} puts to every side. */
  public Samples samples(Symbols text) {
    return new Samples(text, effort.factor, 0);
  }

  /** Returns how long a JVM measures. */
  public long measuringMillis() {
    return (long) Math.ceil((closeRace ? CLOSE_RACE_MILLIS : MEASURING_MILLIS) * effort.factor);
  }

  /** Times a race that has one heat, on a plain field. */
  public List<Timings> time(String name, Symbols text, List<Operation> operations, List<Side> sides)
      throws IOException {
    return time(name, List.of(new Heat(text, Shape.PLAIN, sides)), operations).getFirst();
  }

  /**
   * Times each side on the same queries, and throws if their answers differ. With several threads,
   * a time is that between two answers from any of them.
   *
   * @param name what messages and recordings call the comparison
   * @return the timings by heat, and then by side
   */
  public List<List<Timings>> time(String name, List<Heat> heats, List<Operation> operations)
      throws IOException {
    List<List<Timings>> all = new ArrayList<>();
    List<Lap> laps = new ArrayList<>();
    for (Heat heat : heats) {
      Samples samples = samples(heat.text());
      List<Variant> variants = Variant.of(operations, samples);
      if (variants.isEmpty()) {
        throw new MissingInputException(
            name + ": the documents are too short to draw phrases from");
      }
      List<Timings> timings =
          heat.sides().stream().map(side -> new Timings(side.name(), samples)).toList();
      for (Variant variant : variants) {
        laps.add(new Lap(all.size(), variant, samples.of(variant.operation()), timings));
      }
      all.add(timings);
    }
    int sides = heats.getFirst().sides().size();
    for (int fork = 0; fork < effort.forks; fork++) {
      try (Cache.Temporary scratch = cache.temporary();
          ExecutorService threads = Executors.newFixedThreadPool(sides)) {
        Race race = new Race(name, heats, operations, laps, scratch.folder());
        List<Callable<Integer>> runs = new ArrayList<>();
        for (int k = 0; k < sides; k++) {
          int side = k;
          runs.add(() -> runOrAbandon(race, side));
        }
        new TaskExecutor(threads).invokeAll(runs);
      }
      all.forEach(heat -> heat.stream().skip(1).forEach(heat.getFirst()::checkAgreesWith));
    }
    return all;
  }

  private int runOrAbandon(Race race, int side) throws IOException {
    try {
      run(race, side);
      return side;
    } catch (IOException | RuntimeException e) {
      Baton.abandon(race.folder());
      throw e;
    }
  }

  private void run(Race race, int number) throws IOException {
    List<Heat> heats = race.heats();
    Side side = heats.getFirst().sides().get(number);
    List<Lap> laps = race.laps();
    Path scratch = Files.createDirectory(race.folder().resolve("side-" + number));
    boolean large = heats.stream().map(Heat::text).anyMatch(Sample::isLarge);
    int rounds = large ? ROUNDS_IN_LARGE_TEXT : ROUNDS;
    int turns = laps.size() * (closeRace ? CLOSE_RACE_ROUNDS : rounds);
    long millis = Math.ceilDiv(measuringMillis() * heats.size(), turns);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .threads(side.threads())
            .warmupIterations(0) // the benchmark warms itself up
            .measurementIterations(turns)
            .measurementTime(TimeValue.milliseconds(millis));
    List<IterationResult> iterations =
        new Fork(effort, scratch)
            .run(
                race.name() + "-" + side.name(),
                QueryBenchmark.class,
                options,
                side.vectorApi(),
                settings(race, number, scratch));
    for (int k = 0; k < iterations.size(); k++) {
      Lap lap = laps.get(k % laps.size());
      int queries = lap.sample().batch(lap.variant().band()) * side.threads();
      double nanos = iterations.get(k).getPrimaryResult().getScore();
      lap.timings().get(number).addTime(lap.variant(), nanos / queries);
    }
    for (Lap lap : laps) {
      Path answers = scratch.resolve(lap.heat() + lap.variant().fileName());
      lap.timings().get(number).setAnswers(lap.variant(), Answers.read(answers));
    }
  }

  private Map<String, Object> settings(Race race, int side, Path answers) {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put(QueryBenchmark.HEATS, race.heats().size());
    for (int k = 0; k < race.heats().size(); k++) {
      Heat heat = race.heats().get(k);
      settings.put(QueryBenchmark.SUBJECT + k, heat.sides().get(side).folder());
      settings.put(QueryBenchmark.TEXT + k, heat.text().folder());
      settings.put(QueryBenchmark.SHAPE + k, heat.shape().name());
    }
    settings.put(
        QueryBenchmark.OPERATIONS,
        race.operations().stream().map(Operation::name).collect(Collectors.joining(",")));
    settings.put(QueryBenchmark.EFFORT, effort.factor);
    settings.put(QueryBenchmark.ANSWERS, answers);
    settings.put(QueryBenchmark.BATON, race.folder());
    settings.put(QueryBenchmark.SIDE, side);
    settings.put(QueryBenchmark.SIDES, race.heats().getFirst().sides().size());
    return settings;
  }

  /** Builds an index with positions in an empty folder, and returns the nanoseconds it took. */
  public double timeIndexing(Corpus corpus, Indexer indexer, Indexer.Layout layout, Path folder)
      throws IOException {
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
            IndexingBenchmark.LAYOUT, layout.name(),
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
