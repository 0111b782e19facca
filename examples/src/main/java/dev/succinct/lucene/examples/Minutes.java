// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.examples;

import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.Directory;

/** Four lines from the minutes of a meeting, indexed in the Succinct format. */
final class Minutes {
  private static final List<String> LINES =
      List.of(
          "The budget vote was put off, and the budget was sent back",
          "After a long debate on fisheries, members turned to the budget",
          "Budget talks resumed: a budget vote today, and a second budget vote tomorrow",
          "The vote on the budget closed the sitting");

  private Minutes() {}

  /** Writes each line as a document with the field "body", and opens the index. */
  static DirectoryReader index(Directory directory) throws IOException {
    PostingsFormat succinct = new SuccinctPostingsFormat();
    Codec codec =
        new Lucene104Codec() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return succinct;
          }
        };
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
      for (String line : LINES) {
        writer.addDocument(List.of(new TextField("body", line, Field.Store.NO)));
      }
    }
    return DirectoryReader.open(directory);
  }

  /** Prints a label and the numbers of the documents that were found. */
  static void print(String label, TopDocs hits) {
    System.out.println(label + ": " + Arrays.stream(hits.scoreDocs).map(hit -> hit.doc).toList());
  }
}
