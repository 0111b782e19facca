// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.succinct.lucene.search.SequenceQueries;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.tests.index.AssertingLeafReader;

public class TestSnippets extends TextTestCase {
  private static Query any(String... terms) {
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    for (String term : terms) {
      query.add(new TermQuery(new Term(BODY, term)), Occur.SHOULD);
    }
    return query.build();
  }

  public void testTheBestPassage() throws IOException {
    String filler = " Fog lay on grey water, and nobody spoke.";
    String text =
        "Tide, tide, tide, tide." + filler.repeat(50) + " The Harbour's tides <rose>." + filler;
    try (DirectoryReader reader = index(new EnglishAnalyzer(), text, "A tide!", "the")) {
      Corpus corpus = Corpus.open(reader, BODY);
      Snippets snippets = corpus.snippets(any("tide", "harbour"));
      assertEquals(
          "[... spoke. The [Harbour's] [tides] <rose>. Fog ...]",
          snippets.best(0, 1, 6).toString());
      assertEquals(
          "spoke. The <b>Harbour's</b> <b>tides</b> &lt;rose>. Fog",
          snippets.best(0, 1, 6).getFirst().format("<b>", "</b>", s -> s.replace("<", "&lt;")));
      assertEquals(
          "[Tide], [tide], [tide], [tide]. Fog lay ...",
          snippets.best(0, 2, 6).getFirst().toString());
      assertEquals("[A [tide]!]", snippets.best(1, 3).toString());
      assertEquals(List.of(), snippets.best(2, 1));
      assertRefused("at least 1", () -> snippets.best(0, 0));
    }
  }

  public void testKindsOfQuery() throws IOException {
    try (DirectoryReader reader = index(new StandardAnalyzer(), "We left at high, high Tide.")) {
      Corpus corpus = Corpus.open(reader, BODY);
      Query phrase = new PhraseQuery(BODY, "high", "tide");
      for (Query query : List.of(phrase, SequenceQueries.swapPhrases(phrase))) {
        assertEquals(
            "[We left at high, [high Tide].]", corpus.snippets(query).best(0, 1).toString());
        assertEquals("[... [high Tide] ...]", corpus.snippets(query).best(0, 1, 1).toString());
      }
      assertEquals(
          "[We [left] at high, high Tide.]",
          corpus.snippets(new PrefixQuery(new Term(BODY, "le"))).best(0, 1).toString());
      for (Query query : List.of(any("ebb"), MatchAllDocsQuery.INSTANCE)) {
        assertEquals("[We left ...]", corpus.snippets(query).best(0, 1, 2).toString());
      }
    }
  }

  /** A query of terms takes a shorter way, which one more clause that excludes nothing bars. */
  public void testTermsMatchAsLuceneSays() throws IOException {
    List<String> words = List.of("ebb", "flow", "sea", "sky", "the", "oar", "absent");
    String[] texts = new String[40];
    for (int doc = 0; doc < texts.length; doc++) {
      texts[doc] =
          random()
              .ints(1 + random().nextInt(random().nextBoolean() ? 6 : 900), 0, words.size() - 1)
              .mapToObj(words::get)
              .collect(Collectors.joining(", "));
    }
    try (DirectoryReader reader = index(new EnglishAnalyzer(), texts)) {
      for (int round = atLeast(30); round > 0; round--) {
        BooleanQuery.Builder terms = new BooleanQuery.Builder();
        for (int left = 1 + random().nextInt(4); left > 0; left--) {
          Query term = new TermQuery(new Term(BODY, RandomPicks.randomFrom(random(), words)));
          terms.add(
              random().nextBoolean() ? term : new BoostQuery(term, 2),
              random().nextInt(4) == 0 ? Occur.MUST : Occur.SHOULD);
        }
        LeafReader leaf = getOnlyLeafReader(reader);
        Corpus corpus =
            Corpus.open(random().nextBoolean() ? leaf : new AssertingLeafReader(leaf), BODY);
        Query query = new IndexSearcher(reader).rewrite(terms.build());
        Snippets actual = corpus.snippets(query);
        Snippets expected =
            corpus.snippets(
                new BooleanQuery.Builder()
                    .add(query, Occur.MUST)
                    .add(any("absent"), Occur.MUST_NOT)
                    .build());
        for (int doc : random().ints(20, 0, texts.length).toArray()) {
          assertEquals(query + " in " + doc, expected.best(doc, 3, 8), actual.best(doc, 3, 8));
        }
      }
    }
  }

  /** Asked for enough, the passages have every match once, and follow each other in the text. */
  public void testRandomTexts() throws IOException {
    for (int round = atLeast(20); round > 0; round--) {
      StringBuilder text = new StringBuilder();
      List<String> matches = new ArrayList<>();
      for (int left = 1 + random().nextInt(200); left > 0; left--) {
        String word = List.of("Ebb", "FLOW", "sea", "sky", "fog", "oar").get(random().nextInt(6));
        text.append(word).append(" n").append(left).append(random().nextBoolean() ? ", " : " ");
        if (!word.equals(word.toLowerCase(Locale.ROOT))) {
          matches.add(word);
        }
      }
      try (DirectoryReader reader = index(new StandardAnalyzer(), text.toString())) {
        Snippets snippets = Corpus.open(reader, BODY).snippets(any("ebb", "flow"));
        List<String> marked = new ArrayList<>();
        int at = 0;
        for (Snippet snippet : snippets.best(0, 1000, 2 + random().nextInt(12))) {
          at = text.indexOf(snippet.text(), at);
          assertTrue(snippet.toString(), at >= 0);
          at += snippet.text().length();
          snippet.marks().forEach(m -> marked.add(snippet.text().substring(m.start(), m.end())));
        }
        assertEquals(matches, marked);
      }
    }
  }
}
