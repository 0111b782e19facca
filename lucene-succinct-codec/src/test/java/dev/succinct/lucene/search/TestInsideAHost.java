// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Phrase;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.tests.index.AssertingDirectoryReader;
import org.apache.lucene.util.NamedThreadFactory;
import org.junit.AfterClass;
import org.junit.BeforeClass;

/** Tests the queries under what a search server adds: wrappers, time-outs, caches and threads. */
public class TestInsideAHost extends QueryTestCase {
  private static final List<Query> QUERIES =
      List.of(
          new SequencePhraseQuery(phrase("t0", "t1")),
          new PhraseCountQuery(phrase("t1", "t0"), 2, 5),
          new TermCountQuery(term("t1"), 1, 12, 2, 5),
          new NthOccurrenceQuery(term("t1"), -1, 3, 15));

  private static TwinIndexes twins;

  @BeforeClass
  public static void index() throws IOException {
    twins = TwinIndexes.of("index=scan", shortTexts(1500, Text.Layout.REGULAR));
  }

  @AfterClass
  public static void closeIndex() throws IOException {
    twins.close();
    twins = null;
  }

  public void testTheSequenceIsReachedThroughWrappers() throws IOException {
    for (Query query : QUERIES) {
      WrappedReader.Filter ours = new WrappedReader.Filter();
      WrappedReader.Filter stock = new WrappedReader.Filter();
      DirectoryReader inner =
          new AssertingDirectoryReader(ExitableDirectoryReader.wrap(twins.ours, () -> false));
      IndexSearcher searcher = plain(new WrappedReader(inner, ours));
      Map<Integer, Float> expected = scores(plain(new WrappedReader(twins.stock, stock)), query);
      assertFalse(expected.isEmpty());
      assertEquals(expected, scores(searcher, query));
      assertEquals(expected.size(), searcher.count(query));
      assertEquals(top(plain(twins.stock), query, 5), top(searcher, query, 5));
      assertEquals(query.toString(), 0, ours.positionsOpened.get());
      assertTrue(query.toString(), stock.positionsOpened.get() > 0);
    }
  }

  public void testWhatAWrapperHidesStaysHidden() throws IOException {
    WrappedReader.Filter noField = new WrappedReader.Filter();
    noField.hiddenField = FIELD;
    WrappedReader.Filter noTerm = new WrappedReader.Filter();
    noTerm.hiddenTerm = "t1";
    for (WrappedReader.Filter filter : List.of(noField, noTerm)) {
      IndexSearcher searcher = plain(new WrappedReader(twins.ours, filter));
      for (Query query : QUERIES) {
        int visible = docs(plain(twins.ours), query).getFirst();
        assertEquals(List.of(), docs(searcher, query));
        assertEquals(0, searcher.count(query));
        assertFalse(searcher.explain(query, visible).isMatch());
        assertEquals(List.of(), matches(searcher, query, visible));
      }
      int doc = docs(plain(twins.ours), new TermQuery(term("t1"))).getFirst();
      LeafReaderContext leaf = searcher.getLeafContexts().getFirst();
      assertFalse(
          SequenceQueries.nthPosition(term("t1"), 1).getValues(leaf, null).advanceExact(doc));
    }
  }

  public void testATermThatOnlyAWrapperHas() throws IOException {
    WrappedReader.Filter filter = new WrappedReader.Filter();
    filter.aliased = "t1";
    DirectoryReader reader = new WrappedReader(twins.ours, filter);
    List<Query> aliased =
        List.of(
            new SequencePhraseQuery(phrase("t0", "alias")),
            new PhraseCountQuery(phrase("alias", "t0"), 2, 5),
            new TermCountQuery(term("alias"), 1, 12, 2, 5),
            new NthOccurrenceQuery(term("alias"), -1, 3, 15));
    for (int k = 0; k < aliased.size(); k++) {
      assertEquals(
          scores(plain(twins.stock), QUERIES.get(k)), scores(plain(reader), aliased.get(k)));
    }
    expectThrows(
        IllegalArgumentException.class,
        () -> Corpus.open(reader, FIELD).find(Phrase.of("alias")).count());
  }

  public void testSearcherTimeout() throws IOException {
    for (Query query : QUERIES) {
      List<Integer> all = docs(plain(twins.ours), query);
      AtomicInteger checks = new AtomicInteger();
      IndexSearcher searcher = plain(twins.ours);
      searcher.setTimeout(() -> checks.incrementAndGet() > 2);
      List<Integer> partial = docs(searcher, query);
      assertTrue(searcher.timedOut());
      assertTrue(query.toString(), partial.size() < all.size() / 2);
      assertEquals(all.subList(0, partial.size()), partial);
    }
  }

  /** A search that finds nothing must still come up for air. */
  public void testTimeoutsDuringAFruitlessSearch() throws IOException {
    List<Text> texts = Collections.nCopies(8000, Text.of("a c b" + " c".repeat(37)));
    try (TwinIndexes many = TwinIndexes.of("index=scan", texts)) {
      for (Query query :
          List.of(
              new SequencePhraseQuery(phrase("a", "b")),
              new PhraseCountQuery(phrase("a", "b"), 1, 2),
              new TermCountQuery(term("a"), 1, 2, 1, 1),
              new NthOccurrenceQuery(term("a"), 1, 1, 2))) {
        for (ScoreMode mode : List.of(ScoreMode.COMPLETE, ScoreMode.COMPLETE_NO_SCORES)) {
          AtomicBoolean expired = new AtomicBoolean();
          IndexSearcher exitable = plain(ExitableDirectoryReader.wrap(many.ours, expired::get));
          Weight weight = exitable.createWeight(exitable.rewrite(query), mode, 1);
          Scorer scorer = weight.scorer(exitable.getLeafContexts().getFirst());
          BulkScorer bulk = weight.bulkScorer(exitable.getLeafContexts().getFirst());
          expired.set(true);
          expectThrows(
              ExitableDirectoryReader.ExitingReaderException.class,
              () -> bulk.score(new NoHits(), null, 0, DocIdSetIterator.NO_MORE_DOCS));
          expectThrows(
              ExitableDirectoryReader.ExitingReaderException.class,
              () -> scorer.iterator().nextDoc());
          expectThrows(
              ExitableDirectoryReader.ExitingReaderException.class, () -> exitable.count(query));
        }

        AtomicInteger checks = new AtomicInteger();
        IndexSearcher searcher = plain(many.ours);
        searcher.setTimeout(() -> checks.incrementAndGet() > 2);
        assertEquals(0, searcher.count(query));
        assertTrue(query.toString(), searcher.timedOut());
      }
    }
  }

  private static final class NoHits implements LeafCollector {
    @Override
    public void setScorer(Scorable scorer) {}

    @Override
    public void collect(int doc) {
      fail("document " + doc + " matches");
    }
  }

  /** The documents of one block of postings may hold any number of tokens. */
  public void testTimeoutsBetweenLongDocuments() throws IOException {
    List<Text> texts = Collections.nCopies(24, Text.of("a c b c ".repeat(25_000).strip()));
    try (TwinIndexes books = TwinIndexes.of("index=scan", texts)) {
      AtomicInteger checks = new AtomicInteger();
      IndexSearcher exitable =
          plain(ExitableDirectoryReader.wrap(books.ours, () -> checks.incrementAndGet() < 0));
      BulkScorer bulk =
          exitable
              .createWeight(new SequencePhraseQuery(phrase("a", "b")), ScoreMode.COMPLETE, 1)
              .bulkScorer(exitable.getLeafContexts().getFirst());
      checks.set(0);
      bulk.score(new NoHits(), null, 0, DocIdSetIterator.NO_MORE_DOCS);
      assertTrue(checks + " checks", checks.get() >= 4);
    }
  }

  public void testCaching() throws IOException {
    for (Query query : QUERIES) {
      LRUQueryCache cache = new LRUQueryCache(10, 1 << 20, leaf -> true, Float.POSITIVE_INFINITY);
      IndexSearcher searcher = new IndexSearcher(twins.ours);
      searcher.setQueryCache(cache);
      searcher.setQueryCachingPolicy(
          new QueryCachingPolicy() {
            @Override
            public void onUse(Query used) {}

            @Override
            public boolean shouldCache(Query used) {
              return true;
            }
          });
      List<Integer> expected = docs(plain(twins.stock), query);
      assertEquals(expected, docs(searcher, new ConstantScoreQuery(query)));
      assertEquals(0, cache.getHitCount());
      assertEquals(expected, docs(searcher, new ConstantScoreQuery(query)));
      assertEquals(1, cache.getHitCount());
    }
  }

  public void testThreadsShareASegment() throws IOException {
    try (ExecutorService pool = Executors.newFixedThreadPool(3, new NamedThreadFactory("search"))) {
      IndexSearcher searcher =
          new IndexSearcher(twins.ours, pool) {
            @Override
            protected LeafSlice[] slices(List<LeafReaderContext> leaves) {
              return slices(leaves, 200, 1, true);
            }
          };
      searcher.setQueryCache(null);
      assertTrue(searcher.getSlices().length > 1);
      IndexSearcher stock = plain(twins.stock);
      for (Query query : QUERIES) {
        assertEquals(scores(stock, query), scores(searcher, query));
        assertEquals(top(stock, query, 5), top(searcher, query, 5));
        assertEquals(stock.count(query), searcher.count(query));
      }
    }
  }
}
