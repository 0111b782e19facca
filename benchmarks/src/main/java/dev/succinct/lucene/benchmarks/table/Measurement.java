// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.table;

import static dev.succinct.lucene.benchmarks.workload.Operation.AND_COUNT;
import static dev.succinct.lucene.benchmarks.workload.Operation.AND_TOP;
import static dev.succinct.lucene.benchmarks.workload.Operation.INTERVAL_TOP;
import static dev.succinct.lucene.benchmarks.workload.Operation.NTH_OCCURRENCE_QUERY;
import static dev.succinct.lucene.benchmarks.workload.Operation.OR_COUNT;
import static dev.succinct.lucene.benchmarks.workload.Operation.OR_TOP;
import static dev.succinct.lucene.benchmarks.workload.Operation.PHRASE_TOP;
import static dev.succinct.lucene.benchmarks.workload.Operation.RANK;
import static dev.succinct.lucene.benchmarks.workload.Operation.SELECT;
import static dev.succinct.lucene.benchmarks.workload.Operation.SEQUENCE_PHRASE_COUNT;
import static dev.succinct.lucene.benchmarks.workload.Operation.SEQUENCE_PHRASE_TOP;
import static dev.succinct.lucene.benchmarks.workload.Operation.SLOPPY_TOP;
import static dev.succinct.lucene.benchmarks.workload.Operation.SYMBOL_ACCESS;
import static dev.succinct.lucene.benchmarks.workload.Operation.TERM_COUNT;
import static dev.succinct.lucene.benchmarks.workload.Operation.TERM_COUNT_QUERY;
import static dev.succinct.lucene.benchmarks.workload.Operation.TERM_TOP;
import static dev.succinct.lucene.benchmarks.workload.Operation.WINDOW;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.report.Result;
import dev.succinct.lucene.benchmarks.report.Row;
import dev.succinct.lucene.benchmarks.report.Target;
import dev.succinct.lucene.benchmarks.report.Unit;
import dev.succinct.lucene.benchmarks.timing.Side;
import dev.succinct.lucene.benchmarks.timing.Timer;
import dev.succinct.lucene.benchmarks.timing.Timings;
import dev.succinct.lucene.benchmarks.workload.Band;
import dev.succinct.lucene.benchmarks.workload.Indexer;
import dev.succinct.lucene.benchmarks.workload.Indexer.Layout;
import dev.succinct.lucene.benchmarks.workload.Operation;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.SuccinctOptions.IndexType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.apache.lucene.search.TaskExecutor;

/** Measures one row on one corpus. */
public final class Measurement {
  private static final int LONG_DOCUMENT = 100_000;
  private static final String OURS = "ours";
  private static final String WT_GMR = "wt_gmr";

  private final Bench bench;
  private final Row row;
  private final Corpus corpus;
  private final Symbols text;
  private final List<Result> results = new ArrayList<>();

  private Measurement(Bench bench, Row row, Corpus corpus, Symbols text) {
    this.bench = bench;
    this.row = row;
    this.corpus = corpus;
    this.text = text;
  }

  /** Builds what the row needs and measures it. Throws if the sides' answers differ. */
  public static List<Result> run(Bench bench, Row row, Corpus named) throws IOException {
    Corpus corpus = row == Row.LONG_DOCUMENTS ? named.inDocumentsOf(LONG_DOCUMENT) : named;
    try (Symbols text = corpus.symbols()) {
      Measurement measurement = new Measurement(bench, row, corpus, text);
      measurement.measure();
      return measurement.results;
    }
  }

  private void measure() throws IOException {
    switch (row) {
      case INDEXING ->
          add(
              "indexing",
              Target.STOCK,
              Unit.TOKEN_NANOS,
              indexingNanos(Indexer.STOCK),
              indexingNanos(format()));
      case SIZE -> sizes();
      case HEAP ->
          add(
              "one field, one segment",
              Target.STOCK,
              Unit.BYTES,
              Footprint.heap(stock(Layout.POSITIONS)),
              Footprint.heap(ours()));
      case RANK_SELECT -> againstStock(SELECT, RANK);
      case WINDOW ->
          race(
              new Side("stock term vectors", stock(Layout.VECTORS)),
              new Side(OURS, ours()),
              WINDOW);
      case SDSL -> againstSdsl(bench.options(), Target.WT_AP, WT_GMR);
      case PERMUTATION ->
          againstSdsl(bench.options().toBuilder().index(IndexType.PERMUTATION).build(), WT_GMR);
      case BOOLEAN -> againstStock(TERM_TOP, TERM_COUNT, AND_TOP, AND_COUNT, OR_TOP, OR_COUNT);
      case PHRASE -> againstStock(SEQUENCE_PHRASE_TOP, SEQUENCE_PHRASE_COUNT);
      case LONG_DOCUMENTS -> againstStock(TERM_COUNT_QUERY, NTH_OCCURRENCE_QUERY);
      case UNCHANGED -> againstStock(PHRASE_TOP, SLOPPY_TOP, INTERVAL_TOP);
      case SWAR -> againstItself("vector kernel", new Side("SWAR", ours(), false, 1));
      case THREADS -> againstItself("one thread", new Side("two threads", ours(), true, 2));
      case GROWTH -> growth();
    }
  }

  private String format() {
    return bench.options().toString();
  }

  private Path stock(Layout layout) throws IOException {
    return bench.indexes().stock(corpus, layout);
  }

  private Path ours() throws IOException {
    return ours(Layout.POSITIONS);
  }

  private Path ours(Layout layout) throws IOException {
    return bench.indexes().ours(corpus, layout, format());
  }

  private double indexingNanos(String format) throws IOException {
    return bench.indexes().indexingNanos(corpus, format) / text.length();
  }

  private double bits(long bytes) {
    return 8.0 * bytes / text.length();
  }

  private double bits(Path index) throws IOException {
    return bits(Footprint.files(index));
  }

  private void sizes() throws IOException {
    // Nothing is timed here, so indexes that are missing can be built side by side.
    List<Callable<Path>> builds =
        List.of(() -> stock(Layout.VECTORS), () -> ours(Layout.OFFSETS), this::ours);
    try (ExecutorService helper = Executors.newSingleThreadExecutor()) {
      new TaskExecutor(helper).invokeAll(builds);
    }
    double ours = bits(ours());
    add("with positions", Target.STOCK, Unit.BITS, bits(stock(Layout.POSITIONS)), ours);
    add("with positions", Target.STOCK_WITH_VECTORS, Unit.BITS, bits(stock(Layout.VECTORS)), ours);
    add(
        "with offsets",
        Target.STOCK_WITH_OFFSETS,
        Unit.BITS,
        bits(stock(Layout.OFFSETS)),
        bits(ours(Layout.OFFSETS)));
  }

  private void againstStock(Operation... operations) throws IOException {
    race(new Side(Target.STOCK, stock(Layout.POSITIONS)), new Side(OURS, ours()), operations);
  }

  private void againstItself(String usual, Side changed) throws IOException {
    race(new Side(usual, ours()), changed, SELECT, RANK, WINDOW, SEQUENCE_PHRASE_COUNT);
  }

  private void race(Side rival, Side ours, Operation... all) throws IOException {
    List<Operation> operations = wanted(Stream.of(all));
    if (!operations.isEmpty()) {
      List<Timings> timings = time(operations, rival, ours);
      add(operations, rival.name(), timings.get(0), timings.get(1));
    }
  }

  private List<Operation> wanted(Stream<Operation> operations) {
    return operations.filter(operation -> bench.wanted().test(operation.title())).toList();
  }

  private List<Timings> time(List<Operation> operations, Side... sides) throws IOException {
    Timer timer = row == Row.BOOLEAN ? bench.timer().forCloseRace() : bench.timer();
    return timer.time(row + "-" + corpus.name(), text, operations, List.of(sides));
  }

  private void againstSdsl(SuccinctOptions options, String... types) throws IOException {
    List<Operation> operations = wanted(Sdsl.OPERATIONS.stream());
    if (operations.isEmpty()) {
      return;
    }
    Path index = bench.indexes().ours(corpus, Layout.POSITIONS, options.toString());
    Timings ours = time(operations, new Side(OURS, index)).getFirst();
    double ourBits = bits(Footprint.sequenceAndIndex(index));
    for (String type : types) {
      Sdsl tree = new Sdsl(type, corpus, text, bench.cache());
      Timings theirs = tree.time(bench.timer().samples(text), bench.timer().measuringMillis());
      ours.checkAgreesWith(theirs);
      add(operations, type, theirs, ours);
      add("sequence and index", type, Unit.BITS, bits(tree.bytes()), ourBits);
    }
  }

  /** The two texts differ, and so do their queries; the other rows check the answers. */
  private void growth() throws IOException {
    String rival = "ours on a tenth";
    Corpus part = corpus.part(0.1);
    try (Symbols partText = part.symbols()) {
      Measurement tenth = new Measurement(bench, row, part, partText);
      if (bench.wanted().test("indexing")) {
        add(
            "indexing",
            rival,
            Unit.TOKEN_NANOS,
            tenth.indexingNanos(format()),
            indexingNanos(format()));
      }
      add("whole index", rival, Unit.BITS, tenth.bits(tenth.ours()), bits(ours()));
      add("open reader", rival, Unit.BYTES, Footprint.heap(tenth.ours()), Footprint.heap(ours()));
      List<Operation> operations =
          wanted(Stream.of(SYMBOL_ACCESS, SELECT, RANK, WINDOW, SEQUENCE_PHRASE_COUNT, PHRASE_TOP));
      if (!operations.isEmpty()) {
        add(
            operations,
            rival,
            tenth.time(operations, new Side(OURS, tenth.ours())).getFirst(),
            time(operations, new Side(OURS, ours())).getFirst());
      }
    }
  }

  private void add(List<Operation> operations, String rival, Timings theirs, Timings ours)
      throws IOException {
    for (Operation operation : operations) {
      Result.Line line = new Result.Line(row, operation.title(), rival, corpus.name());
      Map<Band, Double> theirNanos = theirs.nanos(operation);
      ours.nanos(operation)
          .forEach(
              (band, nanos) -> {
                Double rivals = theirNanos.get(band);
                if (rivals != null) {
                  results.add(new Result(line, band, Unit.QUERY_NANOS, rivals, nanos));
                }
              });
    }
  }

  private void add(String work, String rival, Unit unit, double theirs, double ours) {
    results.add(
        new Result(new Result.Line(row, work, rival, corpus.name()), Band.ALL, unit, theirs, ours));
  }
}
