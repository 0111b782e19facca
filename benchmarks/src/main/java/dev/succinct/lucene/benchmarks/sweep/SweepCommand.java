// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.sweep;

import dev.succinct.lucene.benchmarks.corpus.Cache;
import dev.succinct.lucene.benchmarks.corpus.CacheOption;
import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.rankselect.permutation.PermutationIndex;
import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Sweeps t, and writes a table and a chart. */
@Command(
    name = "sweep",
    description = "Sweeps t, and writes a table and a chart of size against probes and time.",
    showDefaultValues = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class SweepCommand implements Callable<Integer> {
  private static final String HARD = "permutations";
  private static final int[] SCAN_BLOCKS = {256, 512, 1024};

  @Spec CommandSpec spec;
  @Mixin CacheOption cache;

  @Parameters(
      paramLabel = "CORPUS",
      defaultValue = "flat,gcide," + HARD,
      split = ",",
      description = HARD + " (64 of 65,536 symbols: a hard family of the paper), " + Corpus.SYNTAX)
  List<String> corpora;

  @Option(
      names = "-t",
      split = ",",
      defaultValue = "1,2,4,8,16,32,64",
      description = "Values of t.")
  int[] steps;

  @Option(names = "--queries", defaultValue = "5000", description = "Queries in a timed round.")
  int queries;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      defaultValue = "benchmarks/target/results",
      description = "Gets sweep.md and sweep.png.")
  Path folder;

  @Option(names = "--build-only", description = "Fills the cache with the indexes, and stops.")
  boolean buildOnly;

  @Override
  public Integer call() throws IOException {
    if (queries < 1) {
      throw new ParameterException(spec.commandLine(), "--queries must be positive: " + queries);
    }
    List<Variant> variants = variants();
    List<Point.Series> all = new ArrayList<>();
    for (String name : corpora) {
      spec.commandLine().getErr().println("Sweeping " + name);
      if (name.equals(HARD)) {
        Permutations hard = new Permutations(1 << 16, 64);
        all.add(sweep(name, hard, hard.counts(), cache.cache().child(HARD), variants));
      } else {
        Corpus corpus = cache.corpus(name);
        try (Symbols symbols = corpus.symbols()) {
          all.add(sweep(name, symbols, symbols.counts(), corpus.cache(), variants));
        }
      }
    }
    if (!buildOnly) {
      String table = table(all);
      Files.writeString(Files.createDirectories(folder).resolve("sweep.md"), table);
      spec.commandLine().getOut().println(table);
      SweepChart.write(all, folder.resolve("sweep.png"));
    }
    return 0;
  }

  private List<Variant> variants() {
    List<Variant> variants = new ArrayList<>();
    for (Variant.Kind kind : Variant.Kind.values()) {
      for (int parameter : kind == Variant.Kind.SCAN ? SCAN_BLOCKS : steps) {
        if (parameter < 1 || parameter > PermutationIndex.MAX_T) {
          throw new ParameterException(
              spec.commandLine(),
              "t must be from 1 to " + PermutationIndex.MAX_T + ": " + parameter);
        }
        variants.add(new Variant(kind, parameter));
      }
    }
    return variants;
  }

  private Point.Series sweep(
      String name, Sequence symbols, long[] counts, Cache store, List<Variant> variants)
      throws IOException {
    if (symbols.length() == 0) {
      throw new ParameterException(spec.commandLine(), name + " has no tokens");
    }
    Sweep sweep = new Sweep(symbols, counts, store);
    sweep.build(variants);
    List<Point> points = buildOnly ? List.of() : sweep.measure(variants, queries);
    return new Point.Series(name, symbols.length(), counts.length, points);
  }

  private static String table(List<Point.Series> all) {
    StringBuilder table =
        new StringBuilder(
            """
            | Corpus | Index | Setting | Bits a token | Select probes, worst / mean | \
            Select µs, alone / in a batch | Rank probes, worst / mean | Rank µs, alone / in a batch |
            |---|---|---|--:|--:|--:|--:|--:|
            """);
    for (Point.Series series : all) {
      for (Point point : series.points()) {
        table.append(
            String.format(
                Locale.ROOT,
                "| %s | %s | %s | %.2f | %s | %s |\n",
                series.corpus(),
                point.variant().kind().label,
                point.variant().setting(),
                point.bits(),
                cells(point.select()),
                cells(point.rank())));
      }
    }
    return table.toString();
  }

  private static String cells(Point.Cost cost) {
    return String.format(
        Locale.ROOT,
        "%d / %.2f | %.2f / %.2f",
        cost.worstProbes(),
        cost.meanProbes(),
        cost.nanos() / 1000,
        cost.batchNanos() / 1000);
  }
}
