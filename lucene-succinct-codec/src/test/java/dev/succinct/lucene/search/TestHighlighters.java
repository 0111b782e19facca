// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.codec.Formats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.highlight.Highlighter;
import org.apache.lucene.search.highlight.QueryScorer;
import org.apache.lucene.search.highlight.QueryTermScorer;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.search.vectorhighlight.FastVectorHighlighter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;

/** Each of Lucene's highlighters, in each of its modes, with each source of offsets. */
public class TestHighlighters extends LuceneTestCase {
  private static final String FIELD = "body";
  private static final int OPEN = Integer.MAX_VALUE;
  private static final String TEXT =
      "A race to the mill race. The race of the mill is an old race.";
  private static final PhraseQuery PHRASE = new PhraseQuery(FIELD, "mill", "race");
  private static final MultiPhraseQuery MULTI =
      new MultiPhraseQuery.Builder()
          .add(new Term[] {term("mill"), term("old")})
          .add(term("race"))
          .build();

  private final Analyzer analyzer = new StandardAnalyzer(new CharArraySet(List.of("of"), false));

  private static Term term(String text) {
    return new Term(FIELD, text);
  }

  private static FieldType type(boolean offsets, boolean vectors) {
    FieldType type = new FieldType(TextField.TYPE_STORED);
    if (offsets) {
      type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    }
    type.setStoreTermVectors(vectors);
    type.setStoreTermVectorPositions(vectors);
    type.setStoreTermVectorOffsets(vectors);
    return type;
  }

  private interface Check {
    void run(IndexSearcher searcher) throws Exception;
  }

  /** Indexes the text as the second document, in each of the four ways. */
  private void withEachSource(String text, Check check) throws Exception {
    for (int source = 0; source < 4; source++) {
      FieldType type = type(source % 2 == 1, source >= 2);
      IndexWriterConfig config =
          new IndexWriterConfig(analyzer).setCodec(Formats.codec(Formats.random(random())));
      try (Directory directory = new ByteBuffersDirectory();
          IndexWriter writer = new IndexWriter(directory, config)) {
        writer.addDocument(List.of(new Field(FIELD, "nothing", type)));
        writer.addDocument(List.of(new Field(FIELD, text, type)));
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          check.run(new IndexSearcher(reader));
        }
      }
    }
  }

  private static String unified(UnifiedHighlighter.Builder builder, Query query)
      throws IOException {
    return builder
        .build()
        .highlightFields(new String[] {FIELD}, query, new int[] {1}, new int[] {9})
        .get(FIELD)[0];
  }

  /** Returns the marked text by the name of the highlighter and its mode. */
  private Map<String, String> marks(IndexSearcher searcher, Query query) throws Exception {
    Map<String, String> marks = new LinkedHashMap<>();
    for (int off = 0; off < 16; off++) {
      marks.put(
          "unified " + off,
          unified(
              UnifiedHighlighter.builder(searcher, analyzer)
                  .withHandleMultiTermQuery((off & 1) == 0)
                  .withPassageRelevancyOverSpeed((off & 2) == 0)
                  .withWeightMatches((off & 4) == 0)
                  .withHighlightPhrasesStrictly((off & 8) == 0),
              query));
    }
    marks.put(
        "classic",
        new Highlighter(new QueryScorer(query, FIELD)).getBestFragment(analyzer, FIELD, TEXT));
    marks.put(
        "classic by terms",
        new Highlighter(new QueryTermScorer(query)).getBestFragment(analyzer, FIELD, TEXT));
    FastVectorHighlighter fast = new FastVectorHighlighter();
    marks.put(
        "fast",
        fast.getBestFragment(
            fast.getFieldQuery(query, searcher.getIndexReader()),
            searcher.getIndexReader(),
            1,
            FIELD,
            200));
    marks.put(
        "fast without a reader",
        fast.getBestFragment(fast.getFieldQuery(query), searcher.getIndexReader(), 1, FIELD, 200));
    return marks;
  }

  private static List<Query> aloneAndCombined(Query... queries) {
    List<Query> all = new ArrayList<>(List.of(queries));
    for (Query query : queries) {
      all.add(
          new BooleanQuery.Builder()
              .add(new BoostQuery(query, 2), BooleanClause.Occur.MUST)
              .add(new TermQuery(term("an")), BooleanClause.Occur.SHOULD)
              .add(new PhraseQuery(FIELD, "race", "to"), BooleanClause.Occur.SHOULD)
              .build());
    }
    return all;
  }

  public void testSwappedPhrasesAreMarkedAsTheOriginals() throws Exception {
    PhraseQuery withHole =
        new PhraseQuery.Builder()
            .add(term("race"), 1)
            .add(term("the"), 3)
            .add(term("mill"), 4)
            .build();
    withEachSource(
        TEXT,
        searcher -> {
          assertTrue(
              marks(searcher, new SequencePhraseQuery(PHRASE))
                  .get("unified 1")
                  .startsWith("A race to the <b>mill</b> <b>race</b>."));
          for (Query query :
              aloneAndCombined(PHRASE, withHole, new PhraseQuery(1, FIELD, "an", "race"))) {
            assertEquals(
                marks(searcher, query), marks(searcher, SequenceQueries.swapPhrases(query)));
          }
        });
  }

  public void testPhrasesWithAlternativesNeedRestoringOnlyWithoutWeightMatches() throws Exception {
    withEachSource(
        TEXT,
        searcher -> {
          for (Query query : aloneAndCombined(MULTI)) {
            Query swapped = SequenceQueries.swapPhrases(query);
            assertNotEquals(query, swapped);
            assertEquals(query, SequenceQueries.restorePhrases(swapped));
            Map<String, String> expected = marks(searcher, query);
            Map<String, String> actual = marks(searcher, swapped);
            for (Map<String, String> each : List.of(expected, actual)) {
              each.keySet().removeIf(name -> name.matches("unified [1-7]"));
            }
            assertEquals(expected, actual);
          }
        });
  }

  public void testARestoredCountIsMarkedAsItsPhrase() throws Exception {
    withEachSource(
        TEXT,
        searcher -> {
          Query once = SequenceQueries.restorePhrases(new PhraseCountQuery(PHRASE, 1, 1));
          assertEquals(marks(searcher, PHRASE), marks(searcher, once));
          assertEquals(
              searcher.search(PHRASE, 1).scoreDocs[0].score,
              searcher.search(once, 1).scoreDocs[0].score,
              0);
          assertEquals(
              0,
              searcher.count(SequenceQueries.restorePhrases(new PhraseCountQuery(PHRASE, 2, 3))));
        });
  }

  /** The highlighter sees "a x a x a", which is not all of the text. */
  public void testConditionsHoldForTheWholeOfATextThatIsCutOff() throws Exception {
    PhraseQuery pair = new PhraseQuery(FIELD, "a", "x");
    Map<Query, String> expected =
        Map.of(
            new NthOccurrenceQuery(term("a"), -1, 0, OPEN), "a x a x a",
            new NthOccurrenceQuery(term("a"), -3, 0, OPEN), "a x a x <b>a</b>",
            new NthOccurrenceQuery(term("a"), -5, 0, 1), "<b>a</b> x a x a",
            new NthOccurrenceQuery(term("a"), -3, 0, 1), "a x a x a",
            new NthOccurrenceQuery(term("a"), 2, 0, OPEN), "a x <b>a</b> x a",
            new TermCountQuery(term("a"), 1, OPEN, 4, 4), "a x <b>a</b> x <b>a</b>",
            new TermCountQuery(term("a"), 1, OPEN, 2, 2), "a x a x a",
            new TermCountQuery(term("z"), 0, OPEN, 1, 1), "a x a x a",
            new PhraseCountQuery(pair, 4, 4), "<b>a x</b> <b>a x</b> a",
            new PhraseCountQuery(pair, 2, 2), "a x a x a");
    withEachSource(
        "a x a x a x a x a z",
        searcher -> {
          for (Map.Entry<Query, String> each : expected.entrySet()) {
            Query optional =
                new BooleanQuery.Builder()
                    .add(MatchAllDocsQuery.INSTANCE, BooleanClause.Occur.MUST)
                    .add(each.getKey(), BooleanClause.Occur.SHOULD)
                    .build();
            assertEquals(
                each.getKey().toString(),
                each.getValue(),
                unified(UnifiedHighlighter.builder(searcher, analyzer).withMaxLength(9), optional));
          }
        });
  }
}
