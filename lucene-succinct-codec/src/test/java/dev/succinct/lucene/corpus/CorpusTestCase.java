// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.codec.Formats;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;

/** Runs checks on random indexes, and builds small ones from strings. */
public abstract class CorpusTestCase extends LuceneTestCase {
  static final String BODY = RandomIndex.BODY;

  interface PhraseCheck {
    void run(RandomIndex index, Corpus corpus, Hits hits, List<Hit> expected) throws IOException;
  }

  static void forRandomPhrases(PhraseCheck check) throws IOException {
    long seen = 0;
    for (int round = atLeast(5); round > 0; round--) {
      try (RandomIndex index = new RandomIndex(new Random(random().nextLong()), false)) {
        if (round % 3 == 0) {
          index.restrict();
        }
        Corpus corpus = index.corpus();
        for (int k = 0; k < 8; k++) {
          if (k == 4) {
            readEverything(index, corpus);
          }
          Phrase phrase = index.randomPhrase();
          List<Hit> expected = index.hits(phrase);
          seen += expected.size();
          check.run(index, corpus, corpus.find(phrase), expected);
        }
      }
    }
    assertTrue("the phrases had no hits", seen > 0);
  }

  /** So much decoding makes a corpus on a bare reader load its terms at the next look-up. */
  private static void readEverything(RandomIndex index, Corpus corpus) throws IOException {
    for (int doc = 0; doc < index.reader.maxDoc(); doc++) {
      if (index.isLive(doc)) {
        assertEquals(corpus.tokens(doc), corpus.tokens(doc));
      }
    }
  }

  static IndexWriter writer(Directory directory, Analyzer analyzer, Codec codec)
      throws IOException {
    return new IndexWriter(
        directory,
        new IndexWriterConfig(analyzer).setCodec(codec).setMergePolicy(NoMergePolicy.INSTANCE));
  }

  static Codec succinct() {
    return Formats.codec(Formats.random(random()));
  }

  /** Adds one segment. The start of a document's text is also its id. */
  static void append(Directory directory, Codec codec, String... texts) throws IOException {
    try (Analyzer analyzer = new StandardAnalyzer();
        IndexWriter writer = writer(directory, analyzer, codec)) {
      for (String text : texts) {
        writer.addDocument(
            List.of(
                new TextField(BODY, text, Field.Store.NO),
                new StringField(
                    "id", text.substring(0, Math.min(text.length(), 100)), Field.Store.NO),
                new StoredField("note", text),
                new NumericDocValuesField("length", text.length())));
      }
    }
  }

  static void delete(Directory directory, String id) throws IOException {
    try (Analyzer analyzer = new StandardAnalyzer();
        IndexWriter writer = writer(directory, analyzer, succinct())) {
      writer.deleteDocuments(new Term("id", id));
    }
  }

  static void assertRefused(String message, ThrowingRunnable call) {
    String actual = expectThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(actual, actual.contains(message));
  }
}
