// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** Tests swapped sloppy phrases, and those with alternatives, against a stock index. */
public class TestLoosePhrases extends QueryTestCase {
  private static Query randomQuery(Text text, int vocabulary) {
    PhraseQuery phrase = TestPhraseQueries.randomPhrase(text);
    Term[] terms = phrase.getTerms();
    int[] positions = phrase.getPositions();
    int slop = RandomPicks.randomFrom(random(), List.of(0, 0, 1, 2, 3, 8, 31, 32));
    if (slop > 0 && random().nextBoolean()) {
      PhraseQuery.Builder sloppy = new PhraseQuery.Builder().setSlop(slop);
      int turn = random().nextInt(2);
      for (int k = 0; k < terms.length; k++) {
        sloppy.add(terms[(k + turn) % terms.length], positions[k]);
      }
      return sloppy.build();
    }
    MultiPhraseQuery.Builder multi = new MultiPhraseQuery.Builder().setSlop(slop);
    // This query takes its slots in any order, and does not move the first to position 0.
    for (int n = 0, turn = random().nextInt(terms.length); n < terms.length; n++) {
      int k = (n + turn) % terms.length;
      if (slop > 0 && k > 0 && positions[k] == positions[k - 1]) {
        continue; // Lucene orders such slots by their hash codes, so its own scores vary
      }
      List<Term> slot = new ArrayList<>(List.of(terms[k]));
      for (int more = random().nextInt(1 << random().nextInt(5)); more > 0; more--) {
        Term other = term("t" + random().nextInt(vocabulary));
        if (!slot.contains(other) || rarely()) {
          slot.add(other);
        }
      }
      multi.add(slot.toArray(Term[]::new), positions[k]);
    }
    return multi.build();
  }

  public void testSameHitsAndScoresAsStock() throws IOException {
    for (Text.Layout layout : Text.Layout.values()) {
      try (TwinIndexes twins = TwinIndexes.random(random(), layout)) {
        for (int i = atLeast(30); i > 0; i--) {
          Text text = twins.randomText(random());
          check(twins, randomQuery(text, random().nextBoolean() ? 10 : 3000), text);
        }
      }
    }
  }

  /** Dense text, in which most matches share tokens, at the very edges of the sequence too. */
  public void testFewWords() throws IOException {
    for (Text.Layout layout : Text.Layout.values()) {
      try (TwinIndexes twins = TwinIndexes.of("index=scan", shortTexts(300, layout))) {
        for (int i = atLeast(40); i > 0; i--) {
          Text text = twins.randomText(random());
          check(twins, randomQuery(text, 6), text);
        }
      }
    }
  }

  /** Evenly drawn words, so that most matches have one token for each slot, and need no Lucene. */
  public void testPlainMatches() throws IOException {
    List<Text> texts = new ArrayList<>();
    for (int doc = 0; doc < 1500; doc++) {
      List<Text.Word> words = new ArrayList<>();
      for (int k = 0, position = 0; k < 30; k++, position += random().nextInt(3)) {
        words.add(new Text.Word("t" + random().nextInt(12), position));
      }
      texts.add(new Text(words));
    }
    try (TwinIndexes twins = TwinIndexes.of("index=scan", texts)) {
      for (int slop = 1; slop < 5; slop++) {
        check(twins, new PhraseQuery(slop, FIELD, "t1", "t2"), texts.getFirst());
        check(twins, new PhraseQuery(slop, FIELD, "t3", "t1", "t2"), texts.getFirst());
      }
    }
  }

  /** Enough documents for a clause to be counted ahead, beside clauses that use much or little. */
  public void testAClauseThatLeads() throws IOException {
    for (Text.Layout layout : Text.Layout.values()) {
      List<Text> texts = new ArrayList<>();
      for (int doc = 0; doc < 6000; doc++) {
        texts.add(Text.random(random(), 1 + random().nextInt(12), 6, layout));
      }
      try (TwinIndexes twins = TwinIndexes.of("index=scan", texts)) {
        for (int slop = 0; slop < 2; slop++) {
          for (BooleanClause.Occur occur : BooleanClause.Occur.values()) {
            Query query =
                new BooleanQuery.Builder()
                    .add(new PhraseQuery(slop, FIELD, "t3", "t1"), BooleanClause.Occur.MUST)
                    .add(new TermQuery(term("t" + random().nextInt(3))), occur)
                    .build();
            Query swapped = SequenceQueries.swapPhrases(query);
            IndexSearcher stock = plain(twins.stock);
            assertEquals(scores(stock, query), scores(asserting(twins.ours), swapped));
            assertEquals(stock.count(query), asserting(twins.ours).count(swapped));
            assertEquals(top(stock, query, 5), top(plain(twins.ours), swapped, 5));
          }
        }
      }
    }
  }

  private static void check(TwinIndexes twins, Query original, Text source) throws IOException {
    IndexSearcher stock = plain(twins.stock);
    IndexSearcher ours = random().nextBoolean() ? plain(twins.ours) : asserting(twins.ours);
    Query query = SequenceQueries.swapPhrases(original);
    assertNotEquals(original, query);
    Map<Integer, Float> expected = scores(stock, original);
    assertEquals(query.toString(), expected, scores(ours, query));
    assertEquals(query.toString(), expected.size(), ours.count(query));
    assertEquals(
        query.toString(),
        List.copyOf(expected.keySet()),
        docs(ours, new ConstantScoreQuery(query)));

    Query other = new TermQuery(term(Text.randomTerm(random(), 30)));
    BooleanClause.Occur occur = RandomPicks.randomFrom(random(), BooleanClause.Occur.values());
    Query both =
        new BooleanQuery.Builder()
            .add(other, BooleanClause.Occur.MUST)
            .add(original, occur)
            .build();
    assertEquals(
        both.toString(), scores(stock, both), scores(ours, SequenceQueries.swapPhrases(both)));

    int doc = twins.texts.indexOf(source);
    assertEquals(matches(stock, original, doc), matches(plain(twins.ours), query, doc));
    assertEquals(stock.explain(original, doc).getValue(), ours.explain(query, doc).getValue());
  }

  private static MultiPhraseQuery multi(int slop) {
    return new MultiPhraseQuery.Builder()
        .add(new Term[] {term("t0"), term("t1"), term("absent")})
        .add(new Term[] {term("t2"), term("t3")})
        .setSlop(slop)
        .build();
  }

  public void testContract() throws IOException {
    for (Text.Layout layout : List.of(Text.Layout.GAPS, Text.Layout.STACKED)) {
      try (TwinIndexes twins = TwinIndexes.of("index=scan", shortTexts(60, layout))) {
        checkContract(twins.ours, new SequenceMultiPhraseQuery(multi(0)));
        checkContract(twins.ours, new SequenceMultiPhraseQuery(multi(2)));
        checkContract(twins.ours, new SequencePhraseQuery(new PhraseQuery(2, FIELD, "t0", "t1")));
      }
    }
  }

  public void testRewrites() throws IOException {
    try (TwinIndexes twins = TwinIndexes.of("t0 t2")) {
      IndexSearcher ours = plain(twins.ours);
      Query swapped = new SequenceMultiPhraseQuery(multi(0));
      assertEquals(swapped, ours.rewrite(swapped));
      assertEquals(multi(0), plain(twins.stock).rewrite(swapped));
      assertEquals(multi(32), ours.rewrite(new SequenceMultiPhraseQuery(multi(32))));
      MultiPhraseQuery.Builder builder = new MultiPhraseQuery.Builder();
      assertEquals(0, ours.count(new SequenceMultiPhraseQuery(builder.build())));
      assertEquals(1, ours.count(new SequenceMultiPhraseQuery(builder.add(term("t2")).build())));
    }
  }
}
