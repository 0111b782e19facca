// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.timing;

import dev.succinct.lucene.benchmarks.corpus.Cache;
import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.workload.Indexer;
import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;

/** Times one build of an index, from reading the text to the last commit. */
public class IndexingBenchmark {
  static final String CACHE = "cache";
  static final String CORPUS = "corpus";
  static final String FORMAT = "format";
  static final String LAYOUT = "layout";
  static final String BUFFER = "buffer";
  static final String TARGET = "target";

  /** Builds the index. */
  @Benchmark
  public void index() throws IOException {
    Corpus corpus = Corpus.named(Fork.setting(CORPUS), new Cache(Path.of(Fork.setting(CACHE))));
    new Indexer(Fork.setting(FORMAT), Integer.parseInt(Fork.setting(BUFFER)))
        .index(corpus, Indexer.Layout.valueOf(Fork.setting(LAYOUT)), Path.of(Fork.setting(TARGET)));
  }
}
