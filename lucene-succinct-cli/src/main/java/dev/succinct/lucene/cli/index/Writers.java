// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.LogMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;

/** How the command line sets up an {@code IndexWriter}. */
public final class Writers {
  static final String OPTIONS_HELP =
      "The format's options (default: postings=documents, sequence=coded, index=auto, t=8, block=1024). postings=none is the smallest, and postings=positions runs Lucene's own queries fastest.";

  private static final double MAX_BUFFER_MB = 256;

  private Writers() {}

  /** Returns a setup that keeps the documents in order, and commits only when it is told to. */
  public static IndexWriterConfig config(Analyzer analyzer) {
    LogMergePolicy adjacentSegments = new LogByteSizeMergePolicy();
    adjacentSegments.setNoCFSRatio(0);
    return new IndexWriterConfig(analyzer)
        .setMergePolicy(adjacentSegments)
        // A merge that fails on another thread would print a stack trace.
        .setMergeScheduler(new SerialMergeScheduler())
        .setUseCompoundFile(false)
        .setCommitOnClose(false)
        .setRAMBufferSizeMB(Math.min(MAX_BUFFER_MB, Runtime.getRuntime().maxMemory() / 5e6));
  }

  /** Returns Lucene's codec with the Succinct format for every field. */
  public static Codec codec(SuccinctOptions options) {
    PostingsFormat format = new SuccinctPostingsFormat(options);
    return new Lucene104Codec() {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return format;
      }
    };
  }
}
