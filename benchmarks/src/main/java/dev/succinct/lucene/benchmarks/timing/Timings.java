// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.timing;

import dev.succinct.lucene.benchmarks.workload.Band;
import dev.succinct.lucene.benchmarks.workload.Operation;
import dev.succinct.lucene.benchmarks.workload.Sample;
import dev.succinct.lucene.benchmarks.workload.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The times and answers of one side. */
public final class Timings {
  private final String side;
  private final Samples samples;
  private final Map<Variant, List<Double>> nanos = new LinkedHashMap<>();
  private final Map<Variant, long[]> answers = new LinkedHashMap<>();

  /** Starts with none. */
  public Timings(String side, Samples samples) {
    this.side = side;
    this.samples = samples;
  }

  /** Adds one iteration's mean time for a query. */
  public void addTime(Variant variant, double nanosPerQuery) {
    nanos.computeIfAbsent(variant, any -> new ArrayList<>()).add(nanosPerQuery);
  }

  /** Sets the answers to a variant's first queries. */
  public void setAnswers(Variant variant, long[] values) {
    answers.put(variant, values);
  }

  /** Throws unless both sides gave the same answer to every query that both got to. */
  public void checkAgreesWith(Timings other) {
    answers.forEach(
        (variant, values) ->
            Answers.check(
                variant.fileName() + ": " + side + " and " + other.side,
                values,
                other.answers.getOrDefault(variant, new long[0])));
  }

  /**
   * Returns the nanoseconds a query in each band. The time for {@link Band#ALL} weights the bands
   * by how often they were drawn.
   */
  public Map<Band, Double> nanos(Operation operation) throws IOException {
    Sample sample = samples.of(operation);
    Map<Band, Double> times = new EnumMap<>(Band.class);
    double all = 0;
    for (Map.Entry<Band, Double> share : sample.shares().entrySet()) {
      Band band = share.getKey();
      List<Double> iterations = Objects.requireNonNull(nanos.get(new Variant(operation, band)));
      // Not the fastest: on a shared machine that is a lucky moment, which one side alone may get.
      double time = median(iterations);
      times.put(band, time);
      all += share.getValue() * time;
    }
    times.put(Band.ALL, all);
    return times;
  }

  private static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }
}
