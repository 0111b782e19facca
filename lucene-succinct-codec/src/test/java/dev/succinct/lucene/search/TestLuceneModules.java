// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.succinct.lucene.codec.Formats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.intervals.IntervalQuery;
import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.queries.intervals.IntervalsSource;
import org.apache.lucene.queries.spans.SpanFirstQuery;
import org.apache.lucene.queries.spans.SpanNearQuery;
import org.apache.lucene.queries.spans.SpanNotQuery;
import org.apache.lucene.queries.spans.SpanOrQuery;
import org.apache.lucene.queries.spans.SpanQuery;
import org.apache.lucene.queries.spans.SpanTermQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.highlight.Highlighter;
import org.apache.lucene.search.highlight.InvalidTokenOffsetsException;
import org.apache.lucene.search.highlight.QueryScorer;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Tests intervals, spans and highlighters on our format against stock, and with our queries. */
public class TestLuceneModules extends QueryTestCase {
  private static String word() {
    return Text.randomTerm(random(), 30);
  }

  private static SpanQuery span() {
    return new SpanTermQuery(term(word()));
  }

  private static List<Query> positionalQueries() {
    IntervalsSource near =
        Intervals.maxgaps(3, Intervals.unordered(Intervals.term(word()), Intervals.term(word())));
    IntervalsSource ordered =
        Intervals.ordered(
            Intervals.term(word()), Intervals.or(Intervals.term(word()), Intervals.term(word())));
    SpanQuery spanNear =
        new SpanNearQuery(new SpanQuery[] {span(), span()}, 2, random().nextBoolean());
    return List.of(
        new IntervalQuery(FIELD, near),
        new IntervalQuery(FIELD, Intervals.notContaining(ordered, Intervals.term(word()))),
        new IntervalQuery(FIELD, Intervals.phrase(word(), word())),
        spanNear,
        new SpanFirstQuery(new SpanOrQuery(span(), span()), 5),
        new SpanNotQuery(spanNear, span()),
        new PhraseQuery(2, FIELD, word(), word()),
        new MultiPhraseQuery.Builder()
            .add(term(word()))
            .add(new Term[] {term(word()), term(word())})
            .build());
  }

  public void testIntervalsAndSpans() throws IOException {
    int compared = 0;
    for (Text.Layout layout : List.of(Text.Layout.REGULAR, Text.Layout.STACKED)) {
      try (TwinIndexes twins = TwinIndexes.random(random(), layout)) {
        IndexSearcher stock = plain(twins.stock);
        IndexSearcher ours = plain(twins.ours);
        for (int round = 0; round < 3; round++) {
          for (Query query : positionalQueries()) {
            Map<Integer, Float> expected = scores(stock, query);
            assertEquals(query.toString(), expected, scores(ours, query));
            for (int doc : expected.keySet().stream().limit(3).toList()) {
              assertEquals(query.toString(), matches(stock, query, doc), matches(ours, query, doc));
              compared++;
            }
          }
        }
      }
    }
    assertTrue(compared > 0);
  }

  private static List<String> highlights(
      Codec codec, IndexOptions options, List<String> texts, Query query, boolean weightMatches)
      throws IOException {
    FieldType type = new FieldType(TextField.TYPE_STORED);
    type.setIndexOptions(options);
    try (Directory directory = new ByteBuffersDirectory();
        Analyzer analyzer = new StandardAnalyzer(new CharArraySet(List.of("t2"), false));
        IndexWriter writer =
            new IndexWriter(directory, new IndexWriterConfig(analyzer).setCodec(codec))) {
      for (String text : texts) {
        writer.addDocument(List.of(new Field(FIELD, text, type)));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = plain(reader);
        UnifiedHighlighter highlighter =
            UnifiedHighlighter.builder(searcher, analyzer).withWeightMatches(weightMatches).build();
        return Arrays.asList(highlighter.highlight(FIELD, query, searcher.search(query, 20)));
      }
    }
  }

  public void testUnifiedHighlighter() throws IOException {
    List<String> texts = new ArrayList<>(List.of("t0 t3 t0 t1 t4 t1"));
    for (int doc = 0; doc < 30; doc++) {
      texts.add(
          Stream.generate(TestLuceneModules::word).limit(40).collect(Collectors.joining(" ")));
    }
    Codec ours = Formats.codec(Formats.random(random()));
    IndexOptions offsets = IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS;
    PhraseQuery phrase = phrase("t0", "t1");
    for (Query query :
        List.of(
            phrase,
            new PrefixQuery(term("t1")),
            RandomPicks.randomFrom(random(), positionalQueries()))) {
      boolean weightMatches = random().nextBoolean();
      assertEquals(
          highlights(Formats.stock(), offsets, texts, query, weightMatches),
          highlights(ours, offsets, texts, query, weightMatches));
    }
    for (IndexOptions options : List.of(offsets, IndexOptions.DOCS_AND_FREQS_AND_POSITIONS)) {
      List<String> expected = highlights(Formats.stock(), options, texts, phrase, true);
      assertTrue(expected.getFirst(), expected.getFirst().contains("<b>t0 t1</b>"));
      assertEquals(
          expected, highlights(ours, options, texts, new SequencePhraseQuery(phrase), true));
      assertEquals(
          expected, highlights(ours, options, texts, new PhraseCountQuery(phrase, 1, 99), true));
    }
  }

  public void testOnlyTheOccurrencesAskedAboutAreHighlighted() throws IOException {
    Codec ours = Formats.codec("index=scan");
    List<String> text = List.of("a b a b a");
    for (IndexOptions options :
        List.of(
            IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS,
            IndexOptions.DOCS_AND_FREQS_AND_POSITIONS)) {
      assertEquals(
          List.of("a b <b>a</b> b <b>a</b>"),
          highlights(ours, options, text, new TermCountQuery(term("a"), 1, OPEN, 2, 2), true));
      assertEquals(
          List.of("a b <b>a</b> b a"),
          highlights(ours, options, text, new NthOccurrenceQuery(term("a"), -2, 0, OPEN), true));
    }
  }

  public void testClassicHighlighterSeesThePhrase()
      throws IOException, InvalidTokenOffsetsException {
    try (Analyzer analyzer = new StandardAnalyzer()) {
      Highlighter highlighter =
          new Highlighter(new QueryScorer(new SequencePhraseQuery(phrase("a", "b")), FIELD));
      assertEquals(
          "a c <B>a</B> <B>b</B> b", highlighter.getBestFragment(analyzer, FIELD, "a c a b b"));
    }
  }
}
