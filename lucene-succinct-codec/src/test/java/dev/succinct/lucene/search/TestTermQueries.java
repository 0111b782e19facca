// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.succinct.lucene.codec.Formats;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;

/** Tests the queries and values for one term against brute force. */
public class TestTermQueries extends QueryTestCase {
  public void testAgainstBruteForce() throws IOException {
    for (Text.Layout layout : Text.Layout.values()) {
      try (TwinIndexes twins = TwinIndexes.random(random(), layout)) {
        for (int i = 0; i < 12; i++) {
          Text text = twins.randomText(random());
          Term term = term(RandomPicks.randomFrom(random(), text.words()).term());
          int one = randomBound(text);
          int other = randomBound(text);
          int from = Math.min(one, other);
          int to = Math.max(one, other);
          checkCount(twins, term, from, to, text.positions(term, from, to).size());
          int n = 1 + random().nextInt(text.positions(term, 0, OPEN).size() + 1);
          checkNth(twins, term, random().nextBoolean() ? n : -n, from, to);
        }
      }
    }
  }

  private static void checkCount(TwinIndexes twins, Term term, int from, int to, int seen)
      throws IOException {
    int min = Math.max(1, random().nextBoolean() ? seen : random().nextInt(3));
    int max = random().nextBoolean() ? OPEN : min + random().nextInt(2);
    Query query = new TermCountQuery(term, from, to, min, max);
    List<Integer> counts =
        twins.texts.stream().map(text -> text.positions(term, from, to).size()).toList();
    List<Integer> hits =
        twins.docs(text -> true).stream()
            .filter(doc -> counts.get(doc) >= min && counts.get(doc) <= max)
            .toList();
    assertHits(hits, twins, query);
    assertEquals(top(plain(twins.stock), query, 3), top(asserting(twins.ours), query, 3));
    assertValues(counts, twins, SequenceQueries.termCount(term, from, to));

    int doc = random().nextInt(counts.size());
    boolean isHit = counts.get(doc) >= min && counts.get(doc) <= max;
    assertMatches(
        isHit ? twins.texts.get(doc).positions(term, from, to) : List.of(), twins, query, doc);
  }

  private static void checkNth(TwinIndexes twins, Term term, int n, int from, int to)
      throws IOException {
    Query query = new NthOccurrenceQuery(term, n, from, to);
    List<Integer> positions = twins.texts.stream().map(text -> text.nth(term, n)).toList();
    List<Integer> hits =
        twins.docs(text -> true).stream()
            .filter(doc -> positions.get(doc) >= from && positions.get(doc) < to)
            .toList();
    assertHits(hits, twins, query);
    assertValues(positions, twins, SequenceQueries.nthPosition(term, n));
    if (!hits.isEmpty()) {
      int doc = RandomPicks.randomFrom(random(), hits);
      assertMatches(List.of(positions.get(doc)), twins, query, doc);
    }
  }

  private static void assertMatches(
      List<Integer> positions, TwinIndexes twins, Query query, int doc) throws IOException {
    assertEquals(
        positions.stream()
            .map(at -> List.of(at, at, Text.offset(at), Text.offset(at) + 5))
            .toList(),
        matches(plain(twins.ours), query, doc));
  }

  /** Expects no value where the list has -1. Asks twice about some documents and skips others. */
  private static void assertValues(
      List<Integer> expected, TwinIndexes twins, DoubleValuesSource source) throws IOException {
    for (IndexReader reader : List.of(twins.ours, twins.stock)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        DoubleValues values = source.getValues(leaf, null);
        for (int doc = 0; doc < leaf.reader().maxDoc(); doc += random().nextInt(3)) {
          int want = expected.get(leaf.docBase + doc);
          assertEquals(source.toString(), want >= 0, values.advanceExact(doc));
          if (want >= 0) {
            assertEquals(source.toString(), want, values.doubleValue(), 0);
          }
        }
      }
    }
  }

  /** Long enough that neither a range nor its complement is scanned, whatever the index. */
  public void testRankAndSelectInLongDocuments() throws IOException {
    for (String index : List.of("scan", "permutation")) {
      Text.Layout layout = RandomPicks.randomFrom(random(), Text.Layout.values());
      List<Text> texts =
          Stream.generate(() -> Text.random(random(), 15_000, 2000, layout)).limit(3).toList();
      try (TwinIndexes twins = TwinIndexes.of("sequence=packed,t=2,index=" + index, texts)) {
        for (int i = 0; i < 6; i++) {
          Text text = RandomPicks.randomFrom(random(), texts);
          Term term = term(RandomPicks.randomFrom(random(), text.words()).term());
          int from = random().nextInt(text.end() / 2);
          int to = from + text.end() / 2;
          checkCount(twins, term, from, to, text.positions(term, from, to).size());
          int n = 1 + random().nextInt(text.positions(term, 0, OPEN).size());
          int at = text.nth(term, n);
          checkNth(twins, term, n, at, at + 1);
          checkNth(twins, term, n, at + 1, OPEN);
          checkNth(twins, term, n, 0, at);
        }
      }
    }
  }

  public void testTheCountIsScoredAsAFrequency() throws IOException {
    try (TwinIndexes twins = TwinIndexes.of("a a b a a a", "a b a b b b", "b b b b b a")) {
      IndexSearcher searcher = plain(twins.ours);
      Map<Integer, Float> whole = scores(searcher, new TermQuery(term("a")));
      assertEquals(whole, scores(searcher, new TermCountQuery(term("a"), 0, OPEN, 1, OPEN)));
      // The first two have "a" twice in [0, 3), as the second has in all.
      assertEquals(
          Map.of(0, whole.get(1), 1, whole.get(1)),
          scores(searcher, new TermCountQuery(term("a"), 0, 3, 1, OPEN)));
      assertEquals(
          Map.of(0, 2.5f),
          scores(searcher, new BoostQuery(new NthOccurrenceQuery(term("a"), 2, 1, 2), 2.5f)));
    }
  }

  public void testExtremes() throws IOException {
    int last = IndexWriter.MAX_POSITION;
    try (TwinIndexes twins = TwinIndexes.of("a a@" + last, "a b")) {
      assertHits(List.of(0), twins, new TermCountQuery(term("a"), last, OPEN, 1, 1));
      assertHits(List.of(0, 1), twins, new TermCountQuery(term("a"), 0, last, 1, 1));
      assertHits(List.of(), twins, new TermCountQuery(term("a"), 0, 0, 1, OPEN));
      assertHits(List.of(), twins, new TermCountQuery(term("absent"), 0, 9, 1, OPEN));
      assertHits(List.of(), twins, new TermCountQuery(new Term("absent", "a"), 0, 9, 1, OPEN));
      assertHits(List.of(0), twins, new NthOccurrenceQuery(term("a"), -1, last, last + 1));
      assertHits(List.of(), twins, new NthOccurrenceQuery(term("a"), Integer.MIN_VALUE, 0, OPEN));
      assertHits(List.of(), twins, new NthOccurrenceQuery(term("a"), Integer.MAX_VALUE, 0, OPEN));
    }
  }

  public void testSorting() throws IOException {
    try (TwinIndexes twins = TwinIndexes.of("b b a a", "b", "a b a a", "b a")) {
      assertEquals(
          List.of(2, 3, 0, 1),
          sorted(
              twins,
              SequenceQueries.nthPosition(term("a"), 1)
                  .getSortField(false, Double.POSITIVE_INFINITY)));
      assertEquals(
          List.of(2, 0, 3, 1),
          sorted(twins, SequenceQueries.termCount(term("a"), 0, 4).getSortField(true)));
    }
  }

  private static List<Integer> sorted(TwinIndexes twins, SortField field) throws IOException {
    TopDocs top = plain(twins.ours).search(new TermQuery(term("b")), 10, new Sort(field));
    return Arrays.stream(top.scoreDocs).map(hit -> hit.doc).toList();
  }

  public void testContract() throws IOException {
    try (TwinIndexes twins =
        new TwinIndexes(
            shortTexts(40, Text.Layout.STACKED),
            25,
            Set.of(),
            () -> Formats.codec(Formats.random(random())))) {
      checkContract(twins.ours, new TermCountQuery(term("t0"), 2, 15, 2, 6));
      checkContract(twins.ours, new TermCountQuery(term("t1"), 0, 10, 1, OPEN));
      checkContract(twins.stock, new TermCountQuery(term("t0"), 2, 15, 2, 6));
      checkContract(twins.ours, new NthOccurrenceQuery(term("t0"), -2, 3, 12));
    }
  }
}
