// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.table;

import static dev.succinct.lucene.benchmarks.workload.Operation.AND_COUNT;
import static dev.succinct.lucene.benchmarks.workload.Operation.AND_TOP;
import static dev.succinct.lucene.benchmarks.workload.Operation.INTERVAL_TOP;
import static dev.succinct.lucene.benchmarks.workload.Operation.NTH_OCCURRENCE_QUERY;
import static dev.succinct.lucene.benchmarks.workload.Operation.OR_COUNT;
import static dev.succinct.lucene.benchmarks.workload.Operation.OR_TOP;
import static dev.succinct.lucene.benchmarks.workload.Operation.RANK;
import static dev.succinct.lucene.benchmarks.workload.Operation.SELECT;
import static dev.succinct.lucene.benchmarks.workload.Operation.SLOPPY_TOP;
import static dev.succinct.lucene.benchmarks.workload.Operation.SWAPPED_COUNT;
import static dev.succinct.lucene.benchmarks.workload.Operation.SWAPPED_TOP;
import static dev.succinct.lucene.benchmarks.workload.Operation.SYMBOL_ACCESS;
import static dev.succinct.lucene.benchmarks.workload.Operation.TERM_COUNT;
import static dev.succinct.lucene.benchmarks.workload.Operation.TERM_COUNT_QUERY;
import static dev.succinct.lucene.benchmarks.workload.Operation.TERM_TOP;
import static dev.succinct.lucene.benchmarks.workload.Operation.UNSWAPPED_COUNT;
import static dev.succinct.lucene.benchmarks.workload.Operation.UNSWAPPED_TOP;
import static dev.succinct.lucene.benchmarks.workload.Operation.WINDOW;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.lookups.LookUpRace;
import dev.succinct.lucene.benchmarks.report.Result;
import dev.succinct.lucene.benchmarks.report.Row;
import dev.succinct.lucene.benchmarks.report.Unit;
import dev.succinct.lucene.benchmarks.timing.Heat;
import dev.succinct.lucene.benchmarks.timing.Side;
import dev.succinct.lucene.benchmarks.timing.Timings;
import dev.succinct.lucene.benchmarks.workload.Band;
import dev.succinct.lucene.benchmarks.workload.Indexer;
import dev.succinct.lucene.benchmarks.workload.Indexer.Layout;
import dev.succinct.lucene.benchmarks.workload.Operation;
import dev.succinct.lucene.benchmarks.workload.Shape;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.SuccinctOptions.IndexType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.apache.lucene.search.TaskExecutor;
import org.apache.lucene.util.IOUtils;

/** Measures one row on one corpus. Its races are left to the row's {@link Races}. */
public final class Measurement {
  private static final int LONG_DOCUMENT = 100_000;
  private static final String STOCK = "stock";
  private static final String OURS = "ours";
  private static final String WT_GMR = "wt_gmr";

  private final Bench bench;
  private final Row row;
  private final Corpus corpus;
  private final Symbols text;
  private final Races races;

  private Measurement(Bench bench, Row row, Corpus corpus, Symbols text, Races races) {
    this.races = races;
    this.bench = bench;
    this.row = row;
    this.corpus = corpus;
    this.text = text;
  }

  /** Builds what the row needs and measures it. Throws if the sides' answers differ. */
  public static List<Result> run(Bench bench, Row row, List<Corpus> corpora) throws IOException {
    if (row != Row.POSTINGS) {
      return runTogether(bench, row, corpora);
    }
    // Each setting gets JVMs of its own, or one's cursors would slow the calls on another's.
    List<Result> results = new ArrayList<>();
    for (SuccinctOptions.PostingsType postings : bench.postings()) {
      results.addAll(runTogether(bench.with(postings), row, corpora));
    }
    return results;
  }

  private static List<Result> runTogether(Bench bench, Row row, List<Corpus> corpora)
      throws IOException {
    Races races = new Races(bench, row);
    List<Symbols> texts = new ArrayList<>();
    try {
      for (Corpus named : corpora) {
        Corpus corpus = row == Row.LONG_DOCUMENTS ? named.inDocumentsOf(LONG_DOCUMENT) : named;
        texts.add(corpus.symbols());
        new Measurement(bench, row, corpus, texts.getLast(), races).measure();
      }
      return races.finish();
    } finally {
      IOUtils.close(texts);
    }
  }

  private void measure() throws IOException {
    switch (row) {
      case INDEXING -> {
        if (!bench.prepareOnly()) {
          add(
              "indexing",
              STOCK,
              Unit.TOKEN_NANOS,
              indexingNanos(Indexer.STOCK),
              indexingNanos(format()));
        }
      }
      case SIZE -> sizes();
      case HEAP ->
          add(
              "one field, one segment",
              STOCK,
              Unit.BYTES,
              Footprint.heap(stock(Layout.POSITIONS)),
              Footprint.heap(ours()));
      case RANK_SELECT -> againstStock(SELECT, RANK);
      case WINDOW ->
          race(
              new Side("stock term vectors", stock(Layout.VECTORS)),
              new Side(OURS, ours()),
              WINDOW);
      case SDSL -> againstSdsl(bench.options(), "wt_ap", WT_GMR);
      case PERMUTATION ->
          againstSdsl(bench.options().toBuilder().index(IndexType.PERMUTATION).build(), WT_GMR);
      case BOOLEAN ->
          inSegments(
              corpus.name(),
              Shape.PLAIN,
              List.of(TERM_TOP, TERM_COUNT, AND_TOP, AND_COUNT, OR_TOP, OR_COUNT));
      case SHAPES -> {
        for (Shape shape : bench.shapes()) {
          inSegments(
              corpus.name() + ", " + shape, shape, EnumSet.range(SWAPPED_TOP, UNSWAPPED_COUNT));
        }
      }
      case POSTINGS -> postings();
      case TEXT_INDEXING, TEXT_SIZE, TEXT ->
          new TextRows(bench, row, corpus, text, races).measure();
      case LOOK_UPS -> againstBlackLab();
      case LONG_DOCUMENTS -> againstStock(TERM_COUNT_QUERY, NTH_OCCURRENCE_QUERY);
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
    return bench.indexes().indexingNanos(corpus, Layout.POSITIONS, format) / text.length();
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
    add("with positions", STOCK, Unit.BITS, bits(stock(Layout.POSITIONS)), ours);
    add("with positions", "stock with term vectors", Unit.BITS, bits(stock(Layout.VECTORS)), ours);
    add(
        "in seven segments",
        STOCK,
        Unit.BITS,
        bits(bench.indexes().stockSegments(corpus, Shape.PLAIN)),
        bits(bench.indexes().ourSegments(corpus, Shape.PLAIN, format())));
    add(
        "with offsets",
        "stock with offsets",
        Unit.BITS,
        bits(stock(Layout.OFFSETS)),
        bits(ours(Layout.OFFSETS)));
  }

  private void postings() throws IOException {
    String name = corpus.name() + ", " + bench.options().postings();
    if (!bench.prepareOnly() && bench.wanted().test("indexing")) {
      Result.Line line = new Result.Line(row, "indexing", STOCK, name);
      double stock = indexingNanos(Indexer.STOCK);
      races.add(new Result(line, Band.ALL, Unit.TOKEN_NANOS, stock, indexingNanos(format())));
    }
    if (bench.wanted().test("size")) {
      SuccinctOptions compressed =
          bench.options().toBuilder().sequence(SuccinctOptions.SequenceType.COMPRESSED).build();
      addSize("size", name, stock(Layout.POSITIONS), ours());
      addSize(
          "size, compressed",
          name,
          stock(Layout.POSITIONS),
          bench.indexes().ours(corpus, Layout.POSITIONS, compressed.toString()));
      addSize(
          "size, in seven segments",
          name,
          bench.indexes().stockSegments(corpus, Shape.PLAIN),
          bench.indexes().ourSegments(corpus, Shape.PLAIN, format()));
    }
    inSegments(
        name,
        Shape.PLAIN,
        List.of(
            TERM_TOP,
            AND_TOP,
            OR_TOP,
            SWAPPED_TOP,
            SWAPPED_COUNT,
            SLOPPY_TOP,
            INTERVAL_TOP,
            UNSWAPPED_TOP));
  }

  private void addSize(String work, String name, Path stock, Path ours) throws IOException {
    Result.Line line = new Result.Line(row, work, STOCK, name);
    races.add(new Result(line, Band.ALL, Unit.BITS, bits(stock), bits(ours)));
  }

  private void againstStock(Operation... operations) throws IOException {
    race(new Side(STOCK, stock(Layout.POSITIONS)), new Side(OURS, ours()), operations);
  }

  private void againstItself(String usual, Side changed) throws IOException {
    race(new Side(usual, ours()), changed, SELECT, RANK, WINDOW, SWAPPED_COUNT);
  }

  private void inSegments(String name, Shape shape, Collection<Operation> operations)
      throws IOException {
    if (wanted(operations.stream()).isEmpty()) {
      return;
    }
    Side stock = new Side(STOCK, bench.indexes().stockSegments(corpus, shape));
    Side ours = new Side(OURS, bench.indexes().ourSegments(corpus, shape, format()));
    races.enter(name, new Heat(text, shape, List.of(stock, ours)), wanted(operations.stream()));
  }

  private void race(Side rival, Side ours, Operation... operations) {
    Heat heat = new Heat(text, Shape.PLAIN, List.of(rival, ours));
    races.enter(corpus.name(), heat, wanted(Stream.of(operations)));
  }

  private List<Operation> wanted(Stream<Operation> operations) {
    return operations.filter(operation -> bench.wanted().test(operation.title())).toList();
  }

  private Timings time(List<Operation> operations, Path index) throws IOException {
    List<Side> alone = List.of(new Side(OURS, index));
    return bench.timer().time(row + "-" + corpus.name(), text, operations, alone).getFirst();
  }

  private void againstBlackLab() throws IOException {
    Path segments = bench.indexes().ourSegments(corpus, Shape.PLAIN, format());
    LookUpRace race =
        new LookUpRace(corpus, text, segments, bench.indexes().ourMerged(corpus, format()));
    if (!bench.prepareOnly()) {
      race.run(bench.timer().effort(), bench.wanted()).forEach(races::add);
    }
  }

  private void againstSdsl(SuccinctOptions options, String... types) throws IOException {
    List<Operation> operations = wanted(Sdsl.OPERATIONS.stream());
    if (operations.isEmpty()) {
      return;
    }
    Path index = bench.indexes().ours(corpus, Layout.POSITIONS, options.toString());
    if (bench.prepareOnly()) {
      for (String type : types) {
        new Sdsl(type, corpus, text, bench.cache());
      }
      return;
    }
    Timings ours = time(operations, index);
    double ourBits = bits(Footprint.sequenceAndIndex(index));
    for (String type : types) {
      Sdsl tree = new Sdsl(type, corpus, text, bench.cache());
      Timings theirs = tree.time(bench.timer().samples(text), bench.timer().measuringMillis());
      ours.checkAgreesWith(theirs);
      races.add(corpus.name(), operations, type, theirs, ours);
      add("sequence and index", type, Unit.BITS, bits(tree.bytes()), ourBits);
    }
  }

  /** The two texts differ, and so do their queries; the other rows check the answers. */
  private void growth() throws IOException {
    String rival = "ours on a tenth";
    Corpus part = corpus.part(0.1);
    try (Symbols partText = part.symbols()) {
      Measurement tenth = new Measurement(bench, row, part, partText, races);
      if (!bench.prepareOnly() && bench.wanted().test("indexing")) {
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
          wanted(Stream.of(SYMBOL_ACCESS, SELECT, RANK, WINDOW, SWAPPED_COUNT, UNSWAPPED_TOP));
      if (!bench.prepareOnly() && !operations.isEmpty()) {
        Timings theirs = tenth.time(operations, tenth.ours());
        races.add(corpus.name(), operations, rival, theirs, time(operations, ours()));
      }
    }
  }

  private void add(String work, String rival, Unit unit, double theirs, double ours) {
    races.add(
        new Result(new Result.Line(row, work, rival, corpus.name()), Band.ALL, unit, theirs, ours));
  }
}
