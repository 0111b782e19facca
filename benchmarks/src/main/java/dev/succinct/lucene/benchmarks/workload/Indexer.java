// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import dev.succinct.lucene.corpus.OriginalText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOConsumer;

/**
 * Builds an index of one field and one segment, on one thread, with the documents in their order.
 *
 * @param format {@value #STOCK}, or the options of our format
 * @param bufferMegabytes the writer's RAM buffer
 */
public record Indexer(String format, int bufferMegabytes) {
  /** Lucene's own format. */
  public static final String STOCK = "stock";

  /** What is indexed beside documents, frequencies, norms and positions. */
  public enum Layout {
    /** Nothing. */
    POSITIONS,
    /** Character offsets. */
    OFFSETS,
    /** Term vectors with positions. */
    VECTORS,
    /** The text, as a stored field. */
    STORED,
    /** The same with {@code BEST_COMPRESSION}. */
    COMPRESSED,
    /** A stored field and character offsets, as a highlighter likes it. */
    HIGHLIGHTED,
    /** The text, in the sequence. */
    TEXT
  }

  /** Indexes a corpus into an empty folder. */
  public void index(Corpus corpus, Layout layout, Path folder) throws IOException {
    index(corpus, layout, Shape.PLAIN, folder);
  }

  /** Does the same with the analyzer of a shape that has one value. */
  public void index(Corpus corpus, Layout layout, Shape shape, Path folder) throws IOException {
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    if (layout == Layout.OFFSETS || layout == Layout.HIGHLIGHTED) {
      type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    }
    type.setStoreTermVectors(layout == Layout.VECTORS);
    type.setStoreTermVectorPositions(layout == Layout.VECTORS);
    type.setStored(EnumSet.range(Layout.STORED, Layout.HIGHLIGHTED).contains(layout));
    write(
        folder,
        shape,
        layout == Layout.COMPRESSED
            ? new Lucene104Codec(Lucene104Codec.Mode.BEST_COMPRESSION)
            : codec(format),
        writer ->
            corpus.forEach(
                text ->
                    writer.addDocument(
                        layout == Layout.TEXT
                            ? OriginalText.fields(Corpus.FIELD, text, writer.getAnalyzer())
                            : List.of(new Field(Corpus.FIELD, text, type)))));
  }

  /** Rewrites an index into an empty folder, which is quicker than analysing the text again. */
  public void convert(Path source, Path folder) throws IOException {
    try (Subject index = new Subject(source)) {
      CodecReader[] segments =
          index.reader().leaves().stream()
              .map(LeafReaderContext::reader)
              .toArray(CodecReader[]::new);
      write(folder, Shape.PLAIN, codec(format), writer -> writer.addIndexes(segments));
    }
  }

  private void write(Path folder, Shape shape, Codec codec, IOConsumer<IndexWriter> content)
      throws IOException {
    // This policy merges neighbours only, so documents keep their numbers.
    LogByteSizeMergePolicy policy = new LogByteSizeMergePolicy();
    policy.setNoCFSRatio(0);
    try (Analyzer analyzer = shape == Shape.PLAIN ? Corpus.analyzer() : shape.analyzer();
        Directory directory = new MMapDirectory(folder);
        IndexWriter writer =
            new IndexWriter(
                directory,
                new IndexWriterConfig(analyzer)
                    .setCodec(codec)
                    .setRAMBufferSizeMB(bufferMegabytes)
                    .setUseCompoundFile(false)
                    .setMergePolicy(policy)
                    .setMergeScheduler(new SerialMergeScheduler()))) {
      content.accept(writer);
      writer.forceMerge(1);
    }
  }

  static Codec codec(String format) {
    if (format.equals(STOCK)) {
      return new Lucene104Codec();
    }
    PostingsFormat ours = new SuccinctPostingsFormat(SuccinctOptions.parse(format));
    return new Lucene104Codec() {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return field.equals(Corpus.FIELD) ? ours : super.getPostingsFormatForField(field);
      }
    };
  }
}
