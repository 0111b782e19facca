// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds an index as an application has it: {@value #COUNT} segments of equally many documents, of
 * which every {@value #DELETED_ONE_IN}th is deleted.
 */
public final class Segments {
  /** A keyword field that holds one of {@value #KINDS} numbers. */
  static final String KIND = "kind";

  private static final int KINDS = 9;
  private static final int COUNT = 7;
  private static final int DELETED_ONE_IN = 50;
  private static final Term DOOMED = new Term("doomed", "yes");

  private Segments() {}

  /** Returns whether a document of the corpus is deleted. */
  public static boolean isDeleted(int doc) {
    return doc % DELETED_ONE_IN == DELETED_ONE_IN - 1;
  }

  /** Indexes a corpus into an empty folder, in Lucene's own format. */
  public static void index(Corpus corpus, Shape shape, Path folder) throws IOException {
    int perSegment;
    try (Symbols text = corpus.symbols()) {
      perSegment = Math.max(2, Math.ceilDiv(text.documents(), COUNT));
    }
    try (Analyzer analyzer = shape.analyzer()) {
      IndexWriterConfig config =
          new IndexWriterConfig(analyzer)
              .setMaxBufferedDocs(perSegment)
              .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH);
      int[] doc = {0};
      write(
          folder,
          config,
          writer -> corpus.forEach(text -> writer.addDocument(document(doc[0]++, text, shape))));
    }
  }

  private static List<Field> document(int doc, String text, Shape shape) {
    List<Field> fields = new ArrayList<>();
    shape
        .cut(text)
        .forEach(value -> fields.add(new TextField(Corpus.FIELD, value, Field.Store.NO)));
    fields.add(new StringField(KIND, Integer.toString(doc % KINDS), Field.Store.NO));
    if (isDeleted(doc)) {
      fields.add(new StringField(DOOMED.field(), DOOMED.text(), Field.Store.NO));
    }
    return fields;
  }

  /** Rewrites what {@link #index} made in our format, with the same segments and deletions. */
  public static void convert(Path source, String options, Path folder) throws IOException {
    try (Subject index = new Subject(source)) {
      write(
          folder,
          new IndexWriterConfig().setCodec(Indexer.codec(options)),
          writer -> {
            for (LeafReaderContext leaf : index.reader().leaves()) {
              writer.addIndexes(new Undeleted((CodecReader) leaf.reader()));
            }
          });
    }
  }

  private static void write(Path folder, IndexWriterConfig config, IOConsumer<IndexWriter> content)
      throws IOException {
    config
        .setUseCompoundFile(false)
        .setMergePolicy(NoMergePolicy.INSTANCE)
        .setMergeScheduler(new SerialMergeScheduler());
    try (Directory directory = new MMapDirectory(folder);
        IndexWriter writer = new IndexWriter(directory, config)) {
      content.accept(writer);
      writer.deleteDocuments(DOOMED);
    }
  }

  /** Keeps a segment's deleted documents, which adding it to an index would drop. */
  private static final class Undeleted extends FilterCodecReader {
    Undeleted(CodecReader in) {
      super(in);
    }

    @Override
    public @Nullable Bits getLiveDocs() {
      return null;
    }

    @Override
    public int numDocs() {
      return maxDoc();
    }

    @Override
    public @Nullable CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
