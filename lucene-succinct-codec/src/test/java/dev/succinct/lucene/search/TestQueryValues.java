// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnByteVectorQuery;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.NamedMatches;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermQuery;

/** Tests the queries as values: arguments, equality, printing, visiting and swapping. */
public class TestQueryValues extends QueryTestCase {
  private static final Term A = term("a");
  private static final PhraseQuery AB = phrase("a", "b");

  private static void assertRefused(String cause, ThrowingRunnable call) {
    String message = expectThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains(cause));
  }

  public void testBadArguments() {
    assertRefused("position range [-1, 5)", () -> new TermCountQuery(A, -1, 5, 1, 1));
    assertRefused("position range [5, 4)", () -> new NthOccurrenceQuery(A, 1, 5, 4));
    assertRefused("position range [5, 4)", () -> SequenceQueries.termCount(A, 5, 4));
    assertRefused("count range [0, 3]", () -> new TermCountQuery(A, 0, 5, 0, 3));
    assertRefused("count range [3, 2]", () -> new PhraseCountQuery(AB, 3, 2));
    assertRefused("n is 0", () -> new NthOccurrenceQuery(A, 0, 0, 5));
    assertRefused("n is 0", () -> SequenceQueries.nthPosition(A, 0));
    assertRefused("slop 2", () -> new PhraseCountQuery(new PhraseQuery(2, FIELD, "a", "b"), 1, 2));
  }

  public void testAFieldWithoutPositionsIsNamed() throws IOException {
    Term id = new Term("id", "0");
    PhraseQuery ids = new PhraseQuery("id", "0", "1");
    try (TwinIndexes twins = TwinIndexes.of("a b")) {
      IndexSearcher searcher = plain(twins.ours);
      Sort sort = new Sort(SequenceQueries.termCount(id, 0, 5).getSortField(false));
      for (ThrowingRunnable call :
          List.<ThrowingRunnable>of(
              () -> searcher.search(new TermCountQuery(id, 0, OPEN, 1, 1), 1),
              () -> searcher.count(new NthOccurrenceQuery(id, 1, 0, 5)),
              () -> searcher.count(new SequencePhraseQuery(ids)),
              () -> searcher.count(new PhraseCountQuery(ids, 1, 2)),
              () -> searcher.search(new TermQuery(A), 1, sort))) {
        String message = expectThrows(IllegalStateException.class, call).getMessage();
        assertTrue(message, message.contains("field \"id\" was indexed without position"));
      }
    }
  }

  private static List<Object> distinctValues() {
    return List.of(
        new TermCountQuery(A, 1, 5, 1, 5),
        new TermCountQuery(term("b"), 1, 5, 1, 5),
        new TermCountQuery(A, 2, 5, 1, 5),
        new TermCountQuery(A, 1, 6, 1, 5),
        new TermCountQuery(A, 1, 5, 2, 5),
        new TermCountQuery(A, 1, 5, 1, 6),
        new NthOccurrenceQuery(A, 1, 1, 5),
        new NthOccurrenceQuery(term("b"), 1, 1, 5),
        new NthOccurrenceQuery(A, -1, 1, 5),
        new NthOccurrenceQuery(A, 1, 2, 5),
        new NthOccurrenceQuery(A, 1, 1, 6),
        new SequencePhraseQuery(phrase("a", "b")),
        new SequencePhraseQuery(phrase("b", "a")),
        new PhraseCountQuery(phrase("a", "b"), 1, 5),
        new PhraseCountQuery(phrase("b", "a"), 1, 5),
        new PhraseCountQuery(AB, 2, 5),
        new PhraseCountQuery(AB, 1, 6),
        SequenceQueries.termCount(A, 1, 5),
        SequenceQueries.termCount(A, 1, 6),
        SequenceQueries.nthPosition(A, 1),
        SequenceQueries.nthPosition(term("b"), 1));
  }

  public void testEquality() {
    List<Object> values = distinctValues();
    List<Object> copies = distinctValues();
    for (int i = 0; i < values.size(); i++) {
      assertEquals(values.get(i).hashCode(), copies.get(i).hashCode());
      for (int j = 0; j < values.size(); j++) {
        assertEquals(
            values.get(i) + " and " + copies.get(j), i == j, values.get(i).equals(copies.get(j)));
      }
    }
  }

  public void testToString() {
    assertEquals(
        "count(body:a at [0, 9)) in [2, *]", new TermCountQuery(A, 0, 9, 2, OPEN).toString());
    assertEquals(
        "occurrence(a, -1) at [3, *)", new NthOccurrenceQuery(A, -1, 3, OPEN).toString(FIELD));
    assertEquals("sequence(body:\"a b\")", new SequencePhraseQuery(AB).toString());
    assertEquals("count(\"a b\") in [2, 5]", new PhraseCountQuery(AB, 2, 5).toString(FIELD));
  }

  public void testVisitorsSeeThePhraseAndItsTerms() {
    assertEquals(List.of(AB, A, term("b")), visited(new SequencePhraseQuery(AB), FIELD));
    assertEquals(List.of(AB, A, term("b")), visited(new PhraseCountQuery(AB, 1, 2), FIELD));
    for (Query query :
        List.of(new TermCountQuery(A, 0, 1, 1, 1), new NthOccurrenceQuery(A, 1, 0, 1))) {
      assertEquals(List.of(query, A), visited(query, FIELD));
      assertEquals(List.of(), visited(query, "other"));
    }
    assertEquals(List.of(), visited(new SequencePhraseQuery(AB), "other"));
  }

  private static List<Object> visited(Query query, String wanted) {
    List<Object> seen = new ArrayList<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public boolean acceptField(String field) {
            return wanted.equals(field);
          }

          @Override
          public void consumeTerms(Query owner, Term... terms) {
            seen.add(owner);
            Collections.addAll(seen, terms);
          }
        });
    return seen;
  }

  private static Query tree(Function<PhraseQuery, Query> leaf) {
    Query phrase = leaf.apply(AB);
    return new BooleanQuery.Builder()
        .setMinimumNumberShouldMatch(2)
        .add(new BoostQuery(new ConstantScoreQuery(phrase), 3), BooleanClause.Occur.SHOULD)
        .add(
            new DisjunctionMaxQuery(List.of(phrase, new TermQuery(A)), 0.25f),
            BooleanClause.Occur.SHOULD)
        .add(
            new KnnFloatVectorQuery("floats", new float[] {1}, 3, phrase),
            BooleanClause.Occur.SHOULD)
        .add(new KnnByteVectorQuery("bytes", new byte[] {1}, 3, phrase), BooleanClause.Occur.SHOULD)
        .add(new KnnByteVectorQuery("bytes", new byte[] {1}, 3), BooleanClause.Occur.SHOULD)
        .add(new IndexOrDocValuesQuery(phrase, phrase), BooleanClause.Occur.FILTER)
        .add(leaf.apply(new PhraseQuery(1, FIELD, "b", "c")), BooleanClause.Occur.MUST_NOT)
        .build();
  }

  public void testSwapPhrases() {
    Query swapped = SequenceQueries.swapPhrases(tree(phrase -> phrase));
    assertEquals(tree(SequencePhraseQuery::new), swapped);
    assertEquals(swapped, SequenceQueries.swapPhrases(swapped));
  }

  public void testSwapLeavesWhatItCannotRebuild() {
    Query subclass = new PhraseQuery(FIELD, "a", "b") {};
    Query named = NamedMatches.wrapQuery("name", AB);
    assertSame(subclass, SequenceQueries.swapPhrases(subclass));
    assertSame(named, SequenceQueries.swapPhrases(named));
  }
}
