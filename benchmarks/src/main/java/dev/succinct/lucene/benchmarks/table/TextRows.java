// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.table;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.report.Result;
import dev.succinct.lucene.benchmarks.report.Row;
import dev.succinct.lucene.benchmarks.report.Unit;
import dev.succinct.lucene.benchmarks.timing.Heat;
import dev.succinct.lucene.benchmarks.timing.Side;
import dev.succinct.lucene.benchmarks.workload.Band;
import dev.succinct.lucene.benchmarks.workload.Indexer;
import dev.succinct.lucene.benchmarks.workload.Indexer.Layout;
import dev.succinct.lucene.benchmarks.workload.Operation;
import dev.succinct.lucene.benchmarks.workload.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;

/** Measures the original text in the sequence against a stored field, on one corpus. */
record TextRows(Bench bench, Row row, Corpus corpus, Symbols text, Races races) {
  private static final String STORED = "stock, stored";

  void measure() throws IOException {
    if (row == Row.TEXT_SIZE) {
      sizes();
    } else if (row == Row.TEXT) {
      Side stock = new Side(STORED, stock(Layout.HIGHLIGHTED, Shape.PLAIN));
      races.enter(
          corpus.name(),
          new Heat(text, Shape.PLAIN, List.of(stock, new Side("ours", ours(Shape.PLAIN)))),
          EnumSet.range(Operation.TEXT_LINE, Operation.TEXT_SNIPPETS).stream()
              .filter(operation -> bench.wanted().test(operation.title()))
              .toList());
    } else if (!bench.prepareOnly()) {
      add(
          "indexing",
          STORED,
          Unit.TOKEN_NANOS,
          bench.indexes().indexingNanos(corpus, Layout.STORED, Indexer.STOCK),
          bench.indexes().indexingNanos(corpus, Layout.TEXT, bench.options().toString()));
    }
  }

  /** Bits are per word of the text, so stop words count. */
  private void sizes() throws IOException {
    for (Shape shape : List.of(Shape.PLAIN, Shape.ENGLISH)) {
      if (bench.shapes().contains(shape)) {
        double ours = bits(ours(shape));
        add(shape.toString(), STORED, Unit.BITS, bits(stock(Layout.STORED, shape)), ours);
        add(
            shape.toString(),
            "BEST_COMPRESSION",
            Unit.BITS,
            bits(stock(Layout.COMPRESSED, shape)),
            ours);
      }
    }
  }

  private static double bits(Path index) throws IOException {
    return 8.0 * Footprint.files(index);
  }

  private Path stock(Layout layout, Shape shape) throws IOException {
    return bench.indexes().indexed(corpus, layout, shape, Indexer.STOCK);
  }

  private Path ours(Shape shape) throws IOException {
    return bench.indexes().indexed(corpus, Layout.TEXT, shape, bench.options().toString());
  }

  private void add(String work, String rival, Unit unit, double theirs, double ours) {
    Result.Line line = new Result.Line(row, work, rival, corpus.name());
    races.add(new Result(line, Band.ALL, unit, theirs / text.length(), ours / text.length()));
  }
}
