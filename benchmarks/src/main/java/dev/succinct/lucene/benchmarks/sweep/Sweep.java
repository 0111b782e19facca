// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.sweep;

import dev.succinct.lucene.benchmarks.corpus.Cache;
import dev.succinct.lucene.benchmarks.corpus.MappedStructure;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.core.StoredIndex;
import dev.succinct.lucene.rankselect.permutation.PermutationIndex;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.CodedSequence;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;

/** Builds and measures indexes over the {@code coded} sequence of one corpus. */
final class Sweep {
  /** The first warms the code and the pages up; the median of the others counts. */
  private static final int ROUNDS = 4;

  /** The first round is repeated for this long. */
  private static final long WARM_UP_NANOS = 150_000_000;

  private final Sequence symbols;
  private final long[] counts;
  private final Cache cache;

  /** Keeps what it builds in {@code cache}, apart from what other builds of the codec left. */
  Sweep(Sequence symbols, long[] counts, Cache cache) throws IOException {
    this.symbols = symbols;
    this.counts = counts;
    URL codec = PermutationIndex.class.getProtectionDomain().getCodeSource().getLocation();
    this.cache = cache.child("sweep-" + codec.openConnection().getLastModified());
  }

  private Path sequence() throws IOException {
    return cache.entry(
        "coded", to -> MappedStructure.write(to, out -> CodedSequence.write(symbols, counts, out)));
  }

  private Path index(Variant variant) throws IOException {
    return cache.entry(
        variant.kind().label + "-" + variant.parameter(),
        to -> MappedStructure.write(to, out -> variant.write(symbols, counts, out)));
  }

  void build(List<Variant> variants) throws IOException {
    sequence();
    for (Variant variant : variants) {
      index(variant);
    }
  }

  /** Each round has queries of its own, so that none finds its data cached by an earlier one. */
  List<Point> measure(List<Variant> variants, int queriesPerRound) throws IOException {
    Queries queries = new Queries(symbols, 2 * ROUNDS * queriesPerRound);
    // The compiler must have seen every kind of index before any is timed, and t = 1, which takes
    // paths of its own.
    Set<Variant.Kind> kinds = EnumSet.noneOf(Variant.Kind.class);
    for (Variant variant : variants) {
      if (variant.parameter() == 1 || kinds.add(variant.kind())) {
        measure(variant, queries);
      }
    }
    List<Point> points = new ArrayList<>();
    for (Variant variant : variants) {
      points.add(measure(variant, queries));
    }
    return points;
  }

  private Point measure(Variant variant, Queries queries) throws IOException {
    long length = symbols.length();
    try (MappedStructure<StoredSequence> sequence =
            new MappedStructure<>(sequence(), in -> CodedSequence.read(in, length, counts.length));
        MappedStructure<StoredIndex> index =
            new MappedStructure<>(index(variant), in -> variant.read(in, length, counts.length))) {
      SequenceCursor cursor = sequence.structure().open(sequence.input());
      RankSelect timed = index.structure().open(index.input(), cursor);
      ProbeCounter counter = new ProbeCounter(symbols);
      RankSelect counted = index.structure().open(index.input(), counter);
      return new Point(
          variant,
          8.0 * index.bytes() / length,
          cost(queries, true, timed, counted, counter),
          cost(queries, false, timed, counted, counter));
    }
  }

  private static Point.Cost cost(
      Queries queries, boolean select, RankSelect timed, RankSelect counted, ProbeCounter counter)
      throws IOException {
    double nanos = nanos(queries, select, false, timed);
    double batchNanos = nanos(queries, select, true, timed);
    LongSummaryStatistics probes = new LongSummaryStatistics();
    for (int q = 0; q < perRound(queries); q++) {
      counter.probes = 0;
      queries.run(counted, select, q);
      probes.accept(counter.probes);
    }
    return new Point.Cost(probes.getMax(), probes.getAverage(), nanos, batchNanos);
  }

  private static int perRound(Queries queries) {
    return queries.size() / (2 * ROUNDS);
  }

  private static double nanos(Queries queries, boolean select, boolean batch, RankSelect index)
      throws IOException {
    for (double spent = 0; spent < WARM_UP_NANOS; ) {
      spent += time(queries, select, batch, index, 0);
    }
    double[] nanos = new double[ROUNDS - 1];
    for (int round = 1; round < ROUNDS; round++) {
      nanos[round - 1] = (double) time(queries, select, batch, index, round) / perRound(queries);
    }
    Arrays.sort(nanos);
    return nanos[nanos.length / 2];
  }

  private static long time(
      Queries queries, boolean select, boolean batch, RankSelect index, int round)
      throws IOException {
    int from = (batch ? ROUNDS + round : round) * perRound(queries);
    int to = from + perRound(queries);
    long start = System.nanoTime();
    if (batch) {
      queries.runBatch(index, select, from, to);
    } else {
      for (int q = from; q < to; q++) {
        queries.run(index, select, q);
      }
    }
    return System.nanoTime() - start;
  }

  private static final class ProbeCounter extends SequenceCursor {
    private final Sequence symbols;
    long probes;

    ProbeCounter(Sequence symbols) {
      super(symbols.length(), symbols.alphabetSize());
      this.symbols = symbols;
    }

    @Override
    public int access(long i) throws IOException {
      probes++;
      return symbols.access(i);
    }
  }
}
