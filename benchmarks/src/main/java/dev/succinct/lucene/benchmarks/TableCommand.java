// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks;

import dev.succinct.lucene.benchmarks.corpus.CacheOption;
import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.MissingInputException;
import dev.succinct.lucene.benchmarks.report.Markdown;
import dev.succinct.lucene.benchmarks.report.Result;
import dev.succinct.lucene.benchmarks.report.Results;
import dev.succinct.lucene.benchmarks.report.Row;
import dev.succinct.lucene.benchmarks.report.SpeedChart;
import dev.succinct.lucene.benchmarks.table.Bench;
import dev.succinct.lucene.benchmarks.table.Indexes;
import dev.succinct.lucene.benchmarks.table.Measurement;
import dev.succinct.lucene.benchmarks.timing.Effort;
import dev.succinct.lucene.benchmarks.timing.Timer;
import dev.succinct.lucene.benchmarks.workload.Shape;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.SuccinctOptions.PostingsType;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** Measures the rows of the performance table. */
@Command(
    name = "table",
    sortOptions = false,
    description = {
      "Measures our format beside its rivals, checks that they give the same answers, and prints the results.",
      "They are added to results.tsv, from whose latest figures table.md and the charts are made."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class TableCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = {"-r", "--rows"},
      split = ",",
      paramLabel = "ROW",
      description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  List<Row> rows = new ArrayList<>();

  @Option(
      names = {"-c", "--corpora"},
      split = ",",
      paramLabel = "CORPUS",
      description = Corpus.SYNTAX + " Default: those that suit each row.")
  List<String> corpora = new ArrayList<>();

  @Option(
      names = {"-s", "--shapes"},
      split = ",",
      paramLabel = "SHAPE",
      description = "The fields of the row shapes: any of ${COMPLETION-CANDIDATES}. Default: all.")
  List<Shape> shapes = new ArrayList<>();

  @Option(
      names = {"-p", "--postings"},
      split = ",",
      paramLabel = "TYPE",
      description =
          "The settings of the row postings: any of ${COMPLETION-CANDIDATES}. Default: all.")
  List<PostingsType> postings = new ArrayList<>();

  @Option(
      names = {"-w", "--work"},
      paramLabel = "REGEX",
      description = "Times only the queries whose name in the table holds a match.")
  Pattern work = Pattern.compile("");

  @Option(
      names = "--options",
      converter = OptionsParser.class,
      description = "The options of our format, such as block=256. Give each set its own --out.")
  SuccinctOptions options = SuccinctOptions.defaults();

  @Option(
      names = {"-k", "--keep-indexes"},
      description = "Reads our cached indexes although the codec has changed since.")
  boolean keepIndexes;

  @Option(
      names = "--ram-buffer",
      paramLabel = "MB",
      description = "The writer's buffer in timed indexing. Default: Lucene's, ${DEFAULT-VALUE}.")
  int bufferMegabytes = (int) IndexWriterConfig.DEFAULT_RAM_BUFFER_SIZE_MB;

  @Option(
      names = "--prepare-only",
      description = "Builds the indexes of the rows, and times nothing.")
  boolean prepareOnly;

  @Option(names = "--report-only", description = "Measures nothing, and prints the whole table.")
  boolean reportOnly;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FOLDER",
      description = "Where the results go. Default: results or results-avx2, in the cache.")
  @Nullable Path out;

  @Mixin Effort effort;
  @Mixin CacheOption cache;

  /** Passes the format's own message on as a usage error. */
  static final class OptionsParser implements ITypeConverter<SuccinctOptions> {
    @Override
    public SuccinctOptions convert(String text) {
      try {
        return SuccinctOptions.parse(text);
      } catch (IllegalArgumentException e) {
        throw (TypeConversionException) new TypeConversionException(e.getMessage()).initCause(e);
      }
    }
  }

  @Override
  public Integer call() throws IOException {
    Path folder =
        Files.createDirectories(
            out == null
                ? cache.cache().folder().resolve(effort.avx2() ? "results-avx2" : "results")
                : out);
    Path file = folder.resolve("results.tsv");
    Results all = Results.read(file);
    Results fresh = new Results();
    try {
      if (!reportOnly) {
        measure(
            results -> {
              Results.append(file, results);
              all.addAll(results);
              fresh.addAll(results);
            });
      }
    } finally {
      spec.commandLine().getOut().append(Markdown.of(reportOnly ? all : fresh)).flush();
      Files.writeString(folder.resolve("table.md"), Markdown.of(all));
    }
    SpeedChart.write(all, folder);
    spec.commandLine().getErr().println("The whole table is in " + folder);
    return 0;
  }

  private void measure(IOConsumer<List<Result>> sink) throws IOException {
    if (bufferMegabytes < 1) {
      throw new MissingInputException("--ram-buffer must be positive, but is " + bufferMegabytes);
    }
    List<Corpus> chosen = named(corpora); // a wrong name should not wait for its turn
    PrintWriter log = spec.commandLine().getErr();
    Timer timer = new Timer(effort, cache.cache());
    Indexes indexes = new Indexes(timer, bufferMegabytes, keepIndexes, log);
    Bench bench =
        new Bench(
            cache.cache(),
            timer,
            indexes,
            options,
            shapes.isEmpty() ? List.of(Shape.values()) : shapes,
            postings.isEmpty() ? List.of(PostingsType.values()) : postings,
            work.asPredicate(),
            prepareOnly);
    long start = System.nanoTime();
    for (Row row : rows.isEmpty() ? EnumSet.allOf(Row.class) : EnumSet.copyOf(rows)) {
      Duration time = Duration.ofNanos(System.nanoTime() - start);
      log.printf(Locale.ROOT, "%d:%02d %s%n", time.toMinutes(), time.toSecondsPart(), row);
      sink.accept(Measurement.run(bench, row, chosen.isEmpty() ? named(row.corpora()) : chosen));
    }
  }

  private List<Corpus> named(List<String> names) throws IOException {
    List<Corpus> named = new ArrayList<>();
    for (String name : names) {
      named.add(cache.corpus(name));
    }
    return named;
  }
}
