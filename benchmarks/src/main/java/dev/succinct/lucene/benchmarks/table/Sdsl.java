// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.table;

import dev.succinct.lucene.benchmarks.corpus.Cache;
import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.corpus.Tool;
import dev.succinct.lucene.benchmarks.timing.Answers;
import dev.succinct.lucene.benchmarks.timing.Timings;
import dev.succinct.lucene.benchmarks.timing.Variant;
import dev.succinct.lucene.benchmarks.workload.Arguments;
import dev.succinct.lucene.benchmarks.workload.Band;
import dev.succinct.lucene.benchmarks.workload.Operation;
import dev.succinct.lucene.benchmarks.workload.Samples;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** One of sdsl-lite's wavelet trees over a corpus, through {@value #SOURCE}. */
final class Sdsl {
  /** The driver knows them by their titles. */
  static final List<Operation> OPERATIONS =
      List.of(Operation.SYMBOL_ACCESS, Operation.SYMBOL_RANK, Operation.SYMBOL_SELECT);

  private static final String SOURCE = "sdsl-driver.cpp";
  private static final String PACKAGES = "g++ libsdsl-dev";

  private final Cache cache;
  private final String type;
  private final String driver;
  private final Path tree;

  /** Compiles the driver and builds the tree, unless the cache has them. */
  Sdsl(String type, Corpus corpus, Symbols text, Cache cache) throws IOException {
    this.cache = cache;
    this.type = type;
    this.driver = compile(cache).toString();
    String symbols = text.file().toString();
    this.tree =
        corpus
            .cache()
            .entry(
                "sdsl-" + type,
                to -> Tool.run(PACKAGES, driver, type, "build", symbols, to.toString()))
            .resolve("tree");
  }

  private static Path compile(Cache cache) throws IOException {
    byte[] source;
    try (InputStream in = Sdsl.class.getResourceAsStream(SOURCE)) {
      source = in.readAllBytes();
    }
    Path folder =
        cache.entry(
            "sdsl-driver",
            Integer.toHexString(Arrays.hashCode(source)),
            to -> {
              String file = Files.write(to.resolve(SOURCE), source).toString();
              String output = "-o" + to.resolve("driver");
              Tool.run(
                  PACKAGES,
                  "g++",
                  "-std=c++17",
                  "-O3",
                  "-DNDEBUG",
                  "-march=native",
                  file,
                  output,
                  "-lsdsl");
            });
    return folder.resolve("driver");
  }

  long bytes() throws IOException {
    return Files.size(tree);
  }

  Timings time(Samples samples, long millis) throws IOException {
    try (Cache.Temporary scratch = cache.temporary()) {
      Path folder = scratch.folder();
      for (Operation operation : OPERATIONS) {
        writeQueries(operation, samples.arguments(operation, Band.ALL), folder);
      }
      String rounds =
          Tool.run(
              PACKAGES,
              driver,
              type,
              "time",
              tree.toString(),
              folder.toString(),
              Long.toString(millis));
      Timings timings = new Timings(type, samples);
      for (Operation operation : OPERATIONS) {
        Variant variant = new Variant(operation, Band.ALL);
        String prefix = operation.title() + " ";
        rounds
            .lines()
            .filter(line -> line.startsWith(prefix))
            .forEach(
                line ->
                    timings.addTime(variant, Double.parseDouble(line.substring(prefix.length()))));
        timings.setAnswers(variant, Answers.read(folder.resolve(operation.title() + ".answers")));
      }
      return timings;
    }
  }

  private static void writeQueries(Operation operation, Arguments arguments, Path folder)
      throws IOException {
    Answers.write(
        folder.resolve(operation.title() + ".symbols"),
        Arrays.stream(arguments.symbols()).asLongStream().toArray());
    Answers.write(
        folder.resolve(operation.title() + ".arguments"),
        switch (operation) {
          case SYMBOL_RANK -> arguments.otherOffsets();
          case SYMBOL_SELECT -> arguments.occurrences();
          default -> arguments.offsets();
        });
  }
}
