// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.examples;

import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.OriginalText;
import dev.succinct.lucene.corpus.Phrase;
import dev.succinct.lucene.corpus.SequenceStoredFields;
import dev.succinct.lucene.corpus.Snippets;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.QueryBuilder;

/** Stores nothing, and yet shows documents, lines and snippets as they were written. */
public final class Passages {
  private static final List<String> LETTERS =
      List.of(
          "Dear Ada, we wait for the tide (high at 6:40); then the ferry sails.",
          "FOG again! No ferry, no post, and no word from Mr. Quill. The pilot says that it may"
              + " lift with the tide, but he said so on Monday, too.");

  private Passages() {}

  /** Indexes two letters without their stop words, and reads them back. */
  public static void main(String[] args) throws IOException {
    CharArraySet stopWords = new CharArraySet(List.of("for", "the", "at", "and"), false);
    try (Analyzer analyzer = new StandardAnalyzer(stopWords);
        Directory directory = new ByteBuffersDirectory()) {
      index(directory, analyzer);
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        show(reader, analyzer, System.out);
      }
    }
  }

  private static void index(Directory directory, Analyzer analyzer) throws IOException {
    PostingsFormat succinct = new SuccinctPostingsFormat();
    IndexWriterConfig config = new IndexWriterConfig(analyzer);
    config.setCodec(
        new Lucene104Codec() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return field.equals("body") ? succinct : super.getPostingsFormatForField(field);
          }
        });
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (String text : LETTERS) {
        Document document = new Document();
        OriginalText.fields("body", text, analyzer).forEach(document::add);
        writer.addDocument(document);
      }
    }
  }

  private static void show(DirectoryReader reader, Analyzer analyzer, PrintStream out)
      throws IOException {
    Corpus corpus = Corpus.open(reader, "body");
    out.println(corpus.text(0));
    out.println(corpus.text(0, 2, 6));
    for (Hit hit : corpus.find(Phrase.of("tide")).page(1, 10)) {
      out.println(corpus.line(hit, 3) + "  <-  " + corpus.originalLine(hit, 3));
    }

    Query query = new QueryBuilder(analyzer).createBooleanQuery("body", "pilot tide");
    Snippets snippets = corpus.snippets(query);
    for (ScoreDoc hit : new IndexSearcher(reader).search(query, 10).scoreDocs) {
      out.println(snippets.best(hit.doc, 1, 12).getFirst());
    }

    DirectoryReader withText = SequenceStoredFields.wrap(reader);
    out.println(withText.storedFields().document(0).get("body"));
  }
}
