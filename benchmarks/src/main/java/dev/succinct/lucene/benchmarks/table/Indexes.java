// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.table;

import dev.succinct.lucene.benchmarks.corpus.Cache;
import dev.succinct.lucene.benchmarks.corpus.CodecVersion;
import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.timing.Timer;
import dev.succinct.lucene.benchmarks.workload.Indexer;
import dev.succinct.lucene.benchmarks.workload.Indexer.Layout;
import dev.succinct.lucene.benchmarks.workload.Segments;
import dev.succinct.lucene.benchmarks.workload.Shape;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.Version;

/** The cached indexes. Stock's last as long as Lucene's version, ours as long as the codec's. */
public final class Indexes {
  /** An index that is not timed may as well be built quickly. */
  private static final int UNTIMED_BUFFER_MEGABYTES = 256;

  private final Timer timer;
  private final int bufferMegabytes;
  private final boolean keep;
  private final PrintWriter log;
  private final Map<List<Object>, Double> indexingNanos = new HashMap<>();

  /**
   * Creates none yet.
   *
   * @param bufferMegabytes the RAM buffer for timed indexing
   * @param keep whether an index from another build of the codec will do
   */
  public Indexes(Timer timer, int bufferMegabytes, boolean keep, PrintWriter log) {
    this.timer = timer;
    this.bufferMegabytes = bufferMegabytes;
    this.keep = keep;
    this.log = log;
  }

  Path stock(Corpus corpus, Layout layout) throws IOException {
    return indexed(corpus, layout, Shape.PLAIN, Indexer.STOCK);
  }

  Path ours(Corpus corpus, Layout layout, String options) throws IOException {
    Indexer indexer = new Indexer(options, UNTIMED_BUFFER_MEGABYTES);
    return entry(corpus, layout, options, folder -> indexer.convert(stock(corpus, layout), folder));
  }

  /** Returns one segment that is indexed from the text, in either format. */
  Path indexed(Corpus corpus, Layout layout, Shape shape, String format) throws IOException {
    Indexer indexer = new Indexer(format, UNTIMED_BUFFER_MEGABYTES);
    return entry(
        corpus,
        kind(layout) + (shape == Shape.PLAIN ? "" : "-" + shape),
        format,
        folder -> indexer.index(corpus, layout, shape, folder));
  }

  Path stockSegments(Corpus corpus, Shape shape) throws IOException {
    return entry(
        corpus,
        "segments-" + shape,
        Indexer.STOCK,
        folder -> Segments.index(corpus, shape, folder));
  }

  Path ourSegments(Corpus corpus, Shape shape, String options) throws IOException {
    return entry(
        corpus,
        "segments-" + shape,
        options,
        folder -> Segments.convert(stockSegments(corpus, shape), options, folder));
  }

  /** Returns the live documents of the plain segments, merged into one. */
  Path ourMerged(Corpus corpus, String options) throws IOException {
    Indexer indexer = new Indexer(options, UNTIMED_BUFFER_MEGABYTES);
    return entry(
        corpus,
        "segments-merged",
        options,
        folder -> indexer.convert(ourSegments(corpus, Shape.PLAIN, options), folder));
  }

  /**
   * Returns the nanoseconds that an index took to build, in this run. If the cache lacks that
   * index, it gets this one.
   */
  double indexingNanos(Corpus corpus, Layout layout, String format) throws IOException {
    List<Object> key = List.of(corpus.cache(), layout, format);
    Indexer indexer = new Indexer(format, bufferMegabytes);
    IOConsumer<Path> build =
        folder -> indexingNanos.put(key, timer.timeIndexing(corpus, indexer, layout, folder));
    entry(corpus, layout, format, build);
    if (!indexingNanos.containsKey(key)) {
      try (Cache.Temporary spare = corpus.cache().temporary()) {
        build.accept(spare.folder());
      }
    }
    return Objects.requireNonNull(indexingNanos.get(key));
  }

  private Path entry(Corpus corpus, Layout layout, String format, IOConsumer<Path> maker)
      throws IOException {
    return entry(corpus, kind(layout), format, maker);
  }

  private static String kind(Layout layout) {
    return "index-" + layout.name().toLowerCase(Locale.ROOT);
  }

  private Path entry(Corpus corpus, String kind, String format, IOConsumer<Path> maker)
      throws IOException {
    boolean stock = format.equals(Indexer.STOCK);
    String name = kind + "-" + format;
    List<Path> versions = corpus.cache().versions(name);
    if (keep && !stock && !versions.isEmpty()) {
      return versions.getFirst();
    }
    return corpus
        .cache()
        .entry(
            name,
            Version.LATEST + (stock ? "" : "-" + CodecVersion.current()),
            folder -> {
              log.println("  building " + name + " of " + corpus.name());
              maker.accept(folder);
            });
  }
}
