// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.succinct.lucene.codec.Formats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.util.TestUtil;

/** Tests the phrase queries against {@link PhraseQuery} on a stock index, and brute force. */
public class TestPhraseQueries extends QueryTestCase {
  /** Takes tokens that stand near each other, leaving holes, and now and then spoils one. */
  static PhraseQuery randomPhrase(Text text) {
    PhraseQuery.Builder builder = new PhraseQuery.Builder();
    int at = random().nextInt(text.words().size());
    for (int left = TestUtil.nextInt(random(), 2, 5);
        left > 0 && at < text.words().size();
        left--) {
      Text.Word word = text.words().get(at);
      String term = random().nextInt(15) == 0 ? Text.randomTerm(random(), 5000) : word.term();
      builder.add(term(term), word.position());
      at +=
          switch (random().nextInt(20)) {
            case 0 -> 0;
            case 1, 2, 3 -> 2;
            case 4 -> random().nextInt(6000);
            default -> 1;
          };
    }
    return builder.build();
  }

  public void testSameHitsAndScoresAsStock() throws IOException {
    for (Text.Layout layout : Text.Layout.values()) {
      try (TwinIndexes twins = TwinIndexes.random(random(), layout)) {
        for (int i = 0; i < 20; i++) {
          Text text = twins.randomText(random());
          // A repeated first term breaks the bound that Lucene prunes by, so its answers vary.
          check(twins, randomPhrase(text), text, layout != Text.Layout.REPEATED);
        }
      }
    }
  }

  /** In long documents the plan intersects several terms, and the index finds the anchor. */
  public void testLongDocuments() throws IOException {
    for (String options : List.of("index=scan,block=256", "index=permutation", "sequence=packed")) {
      List<Text> texts = new ArrayList<>();
      for (int doc = 0; doc < 16; doc++) {
        texts.add(Text.random(random(), random().nextInt(6000), 20_000, Text.Layout.REGULAR));
      }
      try (TwinIndexes twins = TwinIndexes.of(options, texts)) {
        for (int i = 0; i < 10; i++) {
          Text text = twins.randomText(random());
          check(twins, randomPhrase(text), text, true);
        }
      }
    }
  }

  private static void check(TwinIndexes twins, PhraseQuery phrase, Text source, boolean pruning)
      throws IOException {
    IndexSearcher stock = plain(twins.stock);
    IndexSearcher ours = asserting(twins.ours);
    Query query = new SequencePhraseQuery(phrase);
    Map<Integer, Float> expected = scores(stock, phrase);
    assertEquals(query.toString(), expected, scores(ours, query));
    assertEquals(query.toString(), expected.size(), ours.count(query));
    assertEquals(
        query.toString(),
        List.copyOf(expected.keySet()),
        docs(ours, new ConstantScoreQuery(query)));
    if (pruning) {
      assertEquals(query.toString(), top(stock, phrase, 3), top(ours, query, 3));
    }

    Query other = new TermQuery(term(Text.randomTerm(random(), 30)));
    BooleanClause.Occur occur = RandomPicks.randomFrom(random(), BooleanClause.Occur.values());
    Query both =
        new BooleanQuery.Builder().add(other, BooleanClause.Occur.MUST).add(phrase, occur).build();
    assertEquals(
        both.toString(), scores(stock, both), scores(ours, SequenceQueries.swapPhrases(both)));

    int doc = twins.texts.indexOf(source);
    assertEquals(matches(stock, phrase, doc), matches(ours, query, doc));
    assertEquals(stock.explain(phrase, doc).getValue(), ours.explain(query, doc).getValue());

    int min = Math.max(1, random().nextBoolean() ? source.count(phrase) : random().nextInt(4));
    int max = random().nextBoolean() ? OPEN : min + random().nextInt(2);
    Query counted = new PhraseCountQuery(phrase, min, max);
    List<Integer> hits =
        expected.keySet().stream()
            .filter(
                hit -> {
                  int count = twins.texts.get(hit).count(phrase);
                  return count >= min && count <= max;
                })
            .toList();
    assertHits(hits, twins, counted);
    expected.keySet().retainAll(hits);
    assertEquals(counted.toString(), expected, scores(ours, counted));
  }

  public void testOverlapsRepeatsAndDocumentEnds() throws IOException {
    try (TwinIndexes twins = TwinIndexes.of("a a a", "b a", "a@0 a@0 a@0 b", "a", "b")) {
      assertHits(List.of(0), twins, new PhraseCountQuery(phrase("a", "a"), 2, 2));
      assertHits(List.of(2), twins, new SequencePhraseQuery(phrase("a", "b")));
      assertHits(List.of(2), twins, new PhraseCountQuery(phrase("a", "b"), 3, 3));
      assertEquals(
          List.of(), matches(plain(twins.ours), new PhraseCountQuery(phrase("a", "a"), 1, 1), 0));
    }
    try (TwinIndexes twins = TwinIndexes.of("c a", "b c a", "b", "a b")) {
      assertHits(List.of(3), twins, new SequencePhraseQuery(phrase("a", "b")));
    }
  }

  public void testRewrites() throws IOException {
    try (TwinIndexes twins = TwinIndexes.of("a b c")) {
      IndexSearcher ours = plain(twins.ours);
      PhraseQuery shifted = new PhraseQuery.Builder().add(term("a"), 4).add(term("b"), 5).build();
      PhraseQuery sloppy = new PhraseQuery(1, FIELD, "a", "c");
      assertEquals(ours.rewrite(phrase()), ours.rewrite(new SequencePhraseQuery(phrase())));
      assertEquals(new TermQuery(term("a")), ours.rewrite(new SequencePhraseQuery(phrase("a"))));
      assertEquals(new SequencePhraseQuery(sloppy), ours.rewrite(new SequencePhraseQuery(sloppy)));
      PhraseQuery wide = new PhraseQuery(32, FIELD, "a", "c");
      assertEquals(wide, ours.rewrite(new SequencePhraseQuery(wide)));
      assertEquals(
          new SequencePhraseQuery(phrase("a", "b")),
          ours.rewrite(new SequencePhraseQuery(shifted)));
      assertEquals(phrase("a", "b"), plain(twins.stock).rewrite(new SequencePhraseQuery(shifted)));

      assertEquals(0, ours.count(new PhraseCountQuery(phrase(), 1, 2)));
      assertEquals(
          new TermCountQuery(term("a"), 0, OPEN, 1, 2),
          ours.rewrite(new PhraseCountQuery(phrase("a"), 1, 2)));
      assertEquals(
          new PhraseCountQuery(phrase("a", "b"), 1, 2),
          ours.rewrite(new PhraseCountQuery(shifted, 1, 2)));
      for (PhraseQuery raw : List.of(shifted, phrase(), phrase("a"))) {
        expectThrows(
            IllegalStateException.class,
            () -> new SequencePhraseQuery(raw).createWeight(ours, ScoreMode.COMPLETE, 1));
      }
    }
  }

  public void testContractOfASweep() throws IOException {
    try (TwinIndexes twins = TwinIndexes.of("index=scan", shortTexts(40, Text.Layout.REGULAR))) {
      checkContract(
          twins.ours, new ConstantScoreQuery(new PhraseCountQuery(phrase("t0", "t1"), 1, 2)));
    }
  }

  /** Matches that cross windows and documents, between stretches without any. */
  public void testSweep() throws IOException {
    List<Text> texts = new ArrayList<>(shortTexts(600, Text.Layout.REGULAR));
    texts.add(Text.of("t0 t1" + " x".repeat(TestUtil.nextInt(random(), 8000, 20_000)) + " t0 t1"));
    texts.addAll(Collections.nCopies(2500, Text.of("t1 x x t0")));
    texts.addAll(Collections.nCopies(2500, Text.of("t1 x t0 x")));
    texts.add(Text.of("t0 t1"));
    try (TwinIndexes twins = TwinIndexes.of("index=scan", texts)) {
      for (PhraseQuery phrase :
          List.of(phrase("t0", "t1"), phrase("t0", "t0", "t0"), phrase("x", "x"))) {
        check(twins, phrase, texts.get(600), true);
      }
    }
  }

  /** More tokens than one sweep takes, of words that share their classes with others. */
  public void testSweepOfLongDocuments() throws IOException {
    List<Text> texts = new ArrayList<>();
    for (int doc = 0; doc < 400; doc++) {
      texts.add(Text.random(random(), random().nextInt(5000), 3000, Text.Layout.REGULAR));
    }
    try (TwinIndexes twins = TwinIndexes.of("index=scan", texts)) {
      for (int i = 0; i < 10; i++) {
        Text text = twins.randomText(random());
        check(twins, randomPhrase(text), text, true);
      }
    }
  }

  public void testContract() throws IOException {
    try (TwinIndexes twins =
        new TwinIndexes(
            shortTexts(40, Text.Layout.STACKED),
            25,
            Set.of(),
            () -> Formats.codec(Formats.random(random())))) {
      checkContract(twins.ours, new SequencePhraseQuery(phrase("t0", "t1")));
      checkContract(twins.ours, new PhraseCountQuery(phrase("t0", "t0"), 2, 4));
      checkContract(twins.stock, new PhraseCountQuery(phrase("t0", "t0"), 2, 4));
    }
  }

  /** Enough documents for several blocks of impacts, alone and as a clause. */
  public void testPruning() throws IOException {
    for (Text.Layout layout : List.of(Text.Layout.REGULAR, Text.Layout.GAPS)) {
      try (TwinIndexes twins = TwinIndexes.of("index=scan", shortTexts(1200, layout))) {
        IndexSearcher searcher = asserting(twins.ours);
        for (Query query :
            List.of(
                new SequencePhraseQuery(phrase("t0", "t1")),
                new PhraseCountQuery(phrase("t0", "t0"), 2, 3),
                new TermCountQuery(term("t1"), 1, 20, 1, 2))) {
          CheckHits.checkTopScores(random(), query, searcher);
          for (BooleanClause.Occur occur :
              List.of(BooleanClause.Occur.SHOULD, BooleanClause.Occur.MUST)) {
            Query both =
                new BooleanQuery.Builder()
                    .add(query, occur)
                    .add(new TermQuery(term("t3")), occur)
                    .build();
            CheckHits.checkTopScores(random(), both, searcher);
          }
        }
      }
    }
  }
}
