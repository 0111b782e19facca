// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.SuccinctOptions.PostingsType;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;

/** Builds indexes that keep their text. */
public abstract class TextTestCase extends LuceneTestCase {
  static final String BODY = "body";

  /** Returns a codec with a random Succinct format for the body alone, or for all fields. */
  static Codec codec() {
    return codec(RandomPicks.randomFrom(random(), PostingsType.values()));
  }

  static Codec codec(PostingsType postings) {
    PostingsFormat format =
        Formats.of(
            Formats.randomOptions(random()).toBuilder().postings(postings).build(),
            Stored.randomGranularity(random()));
    boolean all = random().nextBoolean();
    return new Lucene104Codec() {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return all || field.equals(BODY) ? format : super.getPostingsFormatForField(field);
      }
    };
  }

  static List<Field> document(Analyzer analyzer, String... values) {
    List<Field> fields = new ArrayList<>();
    for (String value : values) {
      fields.addAll(OriginalText.fields(BODY, value, analyzer));
    }
    return fields;
  }

  /** Returns one segment in memory. */
  static DirectoryReader index(Analyzer analyzer, List<List<Field>> documents) throws IOException {
    ByteBuffersDirectory directory = new ByteBuffersDirectory();
    try (IndexWriter writer =
        new IndexWriter(directory, new IndexWriterConfig(analyzer).setCodec(codec()))) {
      for (List<Field> document : documents) {
        writer.addDocument(document);
      }
    }
    return DirectoryReader.open(directory);
  }

  /** Returns one segment with a document for each text. */
  static DirectoryReader index(Analyzer analyzer, String... texts) throws IOException {
    List<List<Field>> documents = new ArrayList<>();
    for (String text : texts) {
      documents.add(document(analyzer, text));
    }
    return index(analyzer, documents);
  }

  static void assertRefused(String message, ThrowingRunnable call) {
    String actual = expectThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(actual, actual.contains(message));
  }
}
