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
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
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

  private final Effort effort;
  private final Cache cache;

  /** Keeps its temporary files in {@code cache}, which must be the one that holds the corpora. */
  public Timer(Effort effort, Cache cache) throws IOException {
    effort.check();
    this.effort = effort;
    this.cache = cache;
  }

  /** Returns the queries that {@link #time} puts to every side. */
  public Samples samples(Symbols text) {
    return new Samples(text, effort.factor, 0);
  }

  /** Returns how long a JVM measures. */
  public long measuringMillis() {
    return (long) Math.ceil(MEASURING_MILLIS * effort.factor);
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
    for (int fork = 0; fork < effort.forks; fork++) {
      for (int k = 0; k < sides.size(); k++) {
        try (Cache.Temporary scratch = cache.temporary()) {
          fork(name, text, samples, operations, sides.get(k), scratch.folder(), all.get(k));
        }
        if (k > 0) {
          all.getFirst().checkAgreesWith(all.get(k));
        }
      }
    }
    return all;
  }

  private void fork(
      String name,
      Symbols text,
      Samples samples,
      List<Operation> operations,
      Side side,
      Path scratch,
      Timings timings)
      throws IOException {
    List<Variant> variants = Variant.of(operations, samples);
    if (variants.isEmpty()) {
      throw new MissingInputException(name + ": the documents are too short to draw phrases from");
    }
    int turns = variants.size() * (Sample.isLarge(text) ? ROUNDS_IN_LARGE_TEXT : ROUNDS);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .threads(side.threads())
            .syncIterations(side.threads() > 1)
            .warmupIterations(0) // the benchmark warms itself up
            .measurementIterations(turns)
            .measurementTime(TimeValue.milliseconds(Math.ceilDiv(measuringMillis(), turns)));
    Map<String, Object> settings =
        Map.of(
            QueryBenchmark.SUBJECT, side.folder(),
            QueryBenchmark.TEXT, text.folder(),
            QueryBenchmark.OPERATIONS,
                operations.stream().map(Operation::name).collect(Collectors.joining(",")),
            QueryBenchmark.EFFORT, effort.factor,
            QueryBenchmark.ANSWERS, scratch);
    List<IterationResult> iterations =
        new Fork(effort, scratch)
            .run(
                name + "-" + side.name(),
                QueryBenchmark.class,
                options,
                side.vectorApi(),
                settings);
    for (int k = 0; k < iterations.size(); k++) {
      Variant variant = variants.get(k % variants.size());
      int queries = samples.of(variant.operation()).batch(variant.band()) * side.threads();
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
