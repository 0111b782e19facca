// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.codec.Formats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.cjk.CJKAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.analysis.MockAnalyzer;
import org.apache.lucene.tests.analysis.Token;
import org.apache.lucene.tests.index.FieldFilterLeafReader;
import org.apache.lucene.util.BytesRef;

public class TestOriginalText extends TextTestCase {
  private static final String TIDE = "\"The crew waited for the Tide's turn,\" he said to them.";
  private final Analyzer english = new EnglishAnalyzer();

  public void testRanges() throws IOException {
    try (DirectoryReader reader = index(english, TIDE, "and so it is in the end, is it?")) {
      Corpus corpus = Corpus.open(reader, BODY);
      assertEquals(TIDE, corpus.text(0, 0, Integer.MAX_VALUE));
      assertEquals("Tide's", corpus.text(0, 5, 6));
      assertEquals("The crew", corpus.text(0, 0, 2));
      assertEquals("the Tide's turn,\" he", corpus.text(0, 4, 8));
      assertEquals("for", corpus.text(0, 3, 4));
      assertEquals("to them", corpus.text(0, 9, 11));
      assertEquals("to them.", corpus.text(0, 9, 12));
      assertEquals("", corpus.text(0, 5, 5));
      assertEquals("", corpus.text(0, 50, 60));
      assertEquals("end, is", corpus.text(1, 6, 8));
      assertEquals("it?", corpus.text(1, 8, Integer.MAX_VALUE));
      assertEquals(
          new OriginalLine(new Hit(0, 5, 6), "for the ", "Tide's", " turn,\" he"),
          corpus.originalLine(new Hit(0, 5, 6), 2));
      assertEquals("\"The [crew] waited", corpus.originalLine(new Hit(0, 1, 2), 9, 1).toString());
      assertRefused("-1", () -> corpus.text(0, -1, 2));
      assertRefused("outside", () -> corpus.text(2));
    }
  }

  public void testOverlappingWords() throws IOException {
    try (DirectoryReader reader = index(new CJKAnalyzer(), "東京都に行く。")) {
      Corpus corpus = Corpus.open(reader, BODY);
      Hit hit = corpus.find(Phrase.of("京都")).page(1, 1).getFirst();
      assertEquals("東[京都]に", corpus.originalLine(hit, 1).toString());
    }
  }

  public void testValues() throws IOException {
    for (int gap : new int[] {0, 100}) {
      MockAnalyzer writers = new MockAnalyzer(random());
      writers.setPositionIncrementGap(gap);
      String[] values = {"", "High tide!", "the", "(Low water)", "\0\ud800"};
      try (DirectoryReader reader =
          index(writers, List.of(document(english, values), List.of(), document(english, "?")))) {
        Corpus corpus = Corpus.open(reader, BODY);
        assertEquals(List.of(values), corpus.texts(0));
        assertRefused("has 5 values", () -> corpus.text(0));
        assertNull(corpus.text(1));
        assertEquals("?", corpus.text(2));
        Hit hit = corpus.find(Phrase.of("low")).page(1, 1).getFirst();
        assertEquals(
            gap == 0 ? "tide!\n([Low] water" : "([Low] water",
            corpus.originalLine(hit, 2, 1).toString());
      }
    }
  }

  public void testASegmentWithoutTokens() throws IOException {
    try (DirectoryReader reader = index(english, "", "to be, or not to be")) {
      assertTrue(OriginalText.isKept(reader, BODY));
      Corpus corpus = Corpus.open(reader, BODY);
      assertEquals("", corpus.text(0));
      assertEquals("to be, or not to be", corpus.text(1));
      assertEquals(0, corpus.size());
    }
  }

  public void testDocumentsWithoutTheirText() throws IOException {
    List<Field> plain = List.of(new TextField(BODY, "Low water", Field.Store.NO));
    Token token = new Token("low", 0, 3);
    token.setPayload(new BytesRef(new byte[] {(byte) 0xFE, (byte) 0xFF, 0, (byte) 0xFE}));
    List<Field> lookalike = List.of(new TextField(BODY, new CannedTokenStream(token)));
    try (DirectoryReader mixed =
            index(english, List.of(plain, lookalike, document(english, TIDE)));
        DirectoryReader none = index(english, List.of(plain, lookalike))) {
      assertEquals(TIDE, Corpus.open(mixed, BODY).text(2));
      assertFalse(OriginalText.isKept(none, BODY));
      for (DirectoryReader reader : List.of(mixed, none)) {
        Corpus corpus = Corpus.open(reader, BODY);
        for (int doc : new int[] {0, 1}) {
          assertFalse(corpus.hasText(doc));
          assertRefused("does not keep the text", () -> corpus.text(doc));
          assertRefused("does not keep the text", () -> corpus.text(doc, 0, 1));
        }
      }
    }
  }

  public void testAValueWithoutItsTextAmongOthers() throws IOException {
    Analyzer analyzer = new StandardAnalyzer();
    List<Field> fields = new ArrayList<>(document(analyzer, "Ebb, Flow!"));
    fields.add(new TextField(BODY, "not kept", Field.Store.NO));
    fields.addAll(document(analyzer, "Slack."));
    try (DirectoryReader reader = index(analyzer, List.of(fields))) {
      Corpus corpus = Corpus.open(reader, BODY);
      assertEquals(List.of("Ebb, Flow!", "Slack."), corpus.texts(0));
      assertEquals("Flow!\nSlack.", corpus.text(0, 1, 9));
    }
  }

  public void testRefusals() {
    assertRefused(
        "must be tokenized and have positions",
        () -> OriginalText.fields(BODY, TIDE, english, StringField.TYPE_NOT_STORED));
    Field field = OriginalText.fields(BODY, TIDE, english).getFirst();
    expectThrows(UnsupportedOperationException.class, () -> field.setStringValue("other"));
    assertRefused(
        "first position increment",
        () ->
            OriginalText.fields(
                BODY,
                "a",
                new CannedTokenStream(new Token("a", 0, 0, 1)),
                TextField.TYPE_NOT_STORED));
  }

  public void testAnotherFormatIsNamed() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer =
            new IndexWriter(directory, new IndexWriterConfig().setCodec(Formats.stock()))) {
      writer.addDocument(document(english, TIDE));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        assertRefused("not Succinct", () -> Corpus.open(reader, BODY).text(0));
        assertRefused("not Succinct", () -> SequenceStoredFields.wrap(reader));
      }
    }
  }

  public void testStoredFieldsAndHighlighter() throws IOException {
    List<Field> noted = new ArrayList<>(document(english, TIDE, "Tides & more."));
    noted.add(new StoredField("note", 7));
    List<Field> both = OriginalText.fields(BODY, "Once", english, TextField.TYPE_STORED);
    try (DirectoryReader reader =
        SequenceStoredFields.wrap(index(english, List.of(noted, both)), BODY)) {
      Document document = reader.storedFields().document(0);
      assertEquals(7, document.getField("note").numericValue());
      assertArrayEquals(new String[] {TIDE, "Tides & more."}, document.getValues(BODY));
      assertNull(reader.storedFields().document(0, Set.of("note")).get(BODY));
      assertArrayEquals(new String[] {"Once"}, reader.storedFields().document(1).getValues(BODY));
      IndexSearcher searcher = new IndexSearcher(reader);
      Query query = new TermQuery(new Term(BODY, "tide"));
      assertArrayEquals(
          new String[] {TIDE.replace("Tide's", "<b>Tide's</b>") + "... <b>Tides</b> & more."},
          UnifiedHighlighter.builder(searcher, english)
              .build()
              .highlight(BODY, query, searcher.search(query, 1), 2));
      assertRefused("no field", () -> SequenceStoredFields.wrap(reader, "title"));
    }
  }

  private static LeafReader hiding(LeafReader reader, String term) {
    return new FilterLeafReader(reader) {
      @Override
      public Terms terms(String field) throws IOException {
        if (!field.equals(BODY)) {
          return in.terms(field);
        }
        return term == null
            ? null
            : new FilterTerms(in.terms(field)) {
              @Override
              public TermsEnum iterator() throws IOException {
                return new FilterTermsEnum(in.iterator()) {
                  @Override
                  public boolean seekExact(BytesRef text) throws IOException {
                    return !text.utf8ToString().equals(term) && in.seekExact(text);
                  }
                };
              }
            };
      }

      @Override
      public CacheHelper getCoreCacheHelper() {
        return null;
      }

      @Override
      public CacheHelper getReaderCacheHelper() {
        return null;
      }
    };
  }

  public void testAHiddenFieldHidesItsText() throws IOException {
    try (DirectoryReader reader = index(english, TIDE, "to be")) {
      LeafReader segment = getOnlyLeafReader(reader);
      for (LeafReader hidden :
          List.of(hiding(segment, null), new FieldFilterLeafReader(segment, Set.of(BODY), true))) {
        assertFalse(OriginalText.isKept(hidden, BODY));
        for (int doc = 0; doc < 2; doc++) {
          assertNull(Corpus.openLeaf(hidden, BODY, null).text(doc));
          assertEquals("", Corpus.openLeaf(hidden, BODY, null).text(doc, 0, 9));
          assertNull(
              SequenceStoredFields.wrap(hidden, BODY).storedFields().document(doc).get(BODY));
        }
      }
    }
  }

  public void testAHiddenTermIsBlanked() throws IOException {
    try (DirectoryReader reader = index(new StandardAnalyzer(), "High Tide, low tide.")) {
      LeafReader hidden = hiding(getOnlyLeafReader(reader), "tide");
      Corpus corpus = Corpus.openLeaf(hidden, BODY, null);
      assertEquals("High ____, low ____.", corpus.text(0));
      assertEquals("____, low", corpus.text(0, 1, 3));
      assertEquals(
          corpus.text(0), SequenceStoredFields.wrap(hidden).storedFields().document(0).get(BODY));
    }
  }
}
