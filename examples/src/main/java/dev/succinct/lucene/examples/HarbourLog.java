// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.examples;

import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** A small index for the examples: a harbour master's log, one entry to a document. */
final class HarbourLog {
  private static final List<String> ENTRIES =
      List.of(
          "At dawn the tide turned and the ferry left the north quay.",
          "Thick fog kept the ferry at the north quay until the tide turned again.",
          "The pilot boat waited for the tide beyond the outer buoy.",
          "By noon the tide was high and two trawlers landed their catch.",
          "Thick fog hid the outer buoy, so the pilot boat stayed in.",
          "When the tide turned, the trawlers went out past the light.");

  private HarbourLog() {}

  /** Indexes the entries in the field "body", in the Succinct format. */
  static Directory index() throws IOException {
    PostingsFormat succinct = new SuccinctPostingsFormat();
    Codec codec =
        new Lucene104Codec() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return field.equals("body") ? succinct : super.getPostingsFormatForField(field);
          }
        };
    Directory directory = new ByteBuffersDirectory();
    try (Analyzer analyzer = new StandardAnalyzer();
        IndexWriter writer =
            new IndexWriter(directory, new IndexWriterConfig(analyzer).setCodec(codec))) {
      for (String entry : ENTRIES) {
        writer.addDocument(List.of(new TextField("body", entry, Field.Store.NO)));
      }
    }
    return directory;
  }
}
