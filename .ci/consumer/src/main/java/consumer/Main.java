// SPDX-License-Identifier: Apache-2.0
package consumer;

import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Phrase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** Writes an index, opens it through the service loader, and prints its module and a hit. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws IOException {
    PostingsFormat succinct = new SuccinctPostingsFormat();
    IndexWriterConfig config = new IndexWriterConfig();
    config.setCodec(
        new Lucene104Codec() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return field.equals("body") ? succinct : super.getPostingsFormatForField(field);
          }
        });
    try (Directory directory = FSDirectory.open(Path.of(args[0]))) {
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        writer.addDocument(List.of(new TextField("body", "one fish two fish red", Field.Store.NO)));
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Corpus corpus = Corpus.open(reader, "body");
        String module = Corpus.class.getModule().getName();
        System.out.println(module + ": " + corpus.line(corpus.find(Phrase.of("fish")).nth(2), 1));
      }
    }
  }
}
