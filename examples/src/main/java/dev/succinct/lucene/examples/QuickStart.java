// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.examples;

import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.OriginalText;
import dev.succinct.lucene.corpus.Phrase;
import dev.succinct.lucene.search.SequenceQueries;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Turns the format on for one field, searches it, and shows a phrase as it was written. */
public final class QuickStart {
  private static final List<String> TEXTS =
      List.of(
          "We waited (as Ada had said) for the tide to turn.", "Noon! The tide was high, at last.");

  private QuickStart() {}

  /** Indexes two sentences and looks up "the tide". */
  public static void main(String[] args) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig();
    PostingsFormat succinct = new SuccinctPostingsFormat();
    config.setCodec(
        new Lucene104Codec() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return field.equals("body") ? succinct : super.getPostingsFormatForField(field);
          }
        });

    try (Directory directory = new ByteBuffersDirectory()) {
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (String text : TEXTS) {
          writer.addDocument(OriginalText.fields("body", text, writer.getAnalyzer()));
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        Query query = new PhraseQuery("body", "the", "tide");
        TopDocs top = searcher.search(SequenceQueries.swapPhrases(query), 10);

        Corpus corpus = Corpus.open(reader, "body");
        for (Hit hit : corpus.find(Phrase.of("the", "tide")).page(1, 10)) {
          System.out.println(corpus.originalLine(hit, 6));
        }
        System.out.println(top.totalHits);
      }
    }
  }
}
