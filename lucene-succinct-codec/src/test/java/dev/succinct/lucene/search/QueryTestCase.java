// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.Weight;
import org.apache.lucene.tests.search.AssertingIndexSearcher;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;

/** What the tests of the queries share. */
abstract class QueryTestCase extends LuceneTestCase {
  static final String FIELD = Text.FIELD;
  static final int OPEN = Integer.MAX_VALUE;

  static Term term(String text) {
    return new Term(FIELD, text);
  }

  static PhraseQuery phrase(String... terms) {
    return new PhraseQuery(FIELD, terms);
  }

  /** Returns a searcher with no cache, no wrapper and the default similarity. */
  static IndexSearcher plain(IndexReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  /** Returns a searcher that checks the protocol of weights and scorers. */
  static IndexSearcher asserting(IndexReader reader) {
    IndexSearcher searcher = new AssertingIndexSearcher(random(), reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  /** Returns the score of every hit, by document, with no pruning. */
  static Map<Integer, Float> scores(IndexSearcher searcher, Query query) throws IOException {
    int all = searcher.getIndexReader().maxDoc();
    Map<Integer, Float> scores = new TreeMap<>();
    for (ScoreDoc hit :
        searcher.search(query, new TopScoreDocCollectorManager(all, OPEN)).scoreDocs) {
      scores.put(hit.doc, hit.score);
    }
    return scores;
  }

  static List<Integer> docs(IndexSearcher searcher, Query query) throws IOException {
    return List.copyOf(scores(searcher, query).keySet());
  }

  /** Returns the best hits with their exact scores, pruning from the first. */
  static List<String> top(IndexSearcher searcher, Query query, int count) throws IOException {
    return Arrays.stream(
            searcher.search(query, new TopScoreDocCollectorManager(count, 1)).scoreDocs)
        .map(hit -> hit.doc + "=" + hit.score)
        .toList();
  }

  /** Returns each match as its first and last position and its character offsets. */
  static List<List<Integer>> matches(IndexSearcher searcher, Query query, int doc)
      throws IOException {
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    List<LeafReaderContext> leaves = searcher.getLeafContexts();
    LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
    Matches matches = weight.matches(leaf, doc - leaf.docBase);
    List<List<Integer>> found = new ArrayList<>();
    if (matches != null) {
      for (MatchesIterator it = matches.getMatches(FIELD); it.next(); ) {
        found.add(List.of(it.startPosition(), it.endPosition(), it.startOffset(), it.endOffset()));
      }
      assertFalse("a match without positions", found.isEmpty());
    }
    return found;
  }

  /** Checks the hits with and without scores, and that both formats score them alike. */
  static void assertHits(List<Integer> expected, TwinIndexes twins, Query query)
      throws IOException {
    IndexSearcher ours = asserting(twins.ours);
    Map<Integer, Float> scores = scores(ours, query);
    assertEquals(query.toString(), expected, List.copyOf(scores.keySet()));
    assertEquals(query.toString(), scores(asserting(twins.stock), query), scores);
    assertEquals(query.toString(), expected, docs(ours, new ConstantScoreQuery(query)));
  }

  /** Runs Lucene's own checks of a query, on a reader that may be wrapped and searched at once. */
  static void checkContract(IndexReader reader, Query query) throws IOException {
    IndexSearcher searcher = newSearcher(reader);
    QueryUtils.check(random(), query, searcher);
    CheckHits.checkTopScores(random(), query, searcher);
    CheckHits.checkExplanations(query, FIELD, searcher, true);
    CheckHits.checkMatches(query, searcher);
  }

  static List<Text> shortTexts(int count, Text.Layout layout) {
    return Stream.generate(() -> Text.random(random(), random().nextInt(25), 5, layout))
        .limit(count)
        .toList();
  }

  /** Returns a bound of a range: an end of the text, a place near one, or anywhere. */
  static int randomBound(Text text) {
    return switch (random().nextInt(6)) {
      case 0 -> 0;
      case 1 -> OPEN;
      case 2 -> random().nextInt(20);
      case 3 -> Math.max(0, text.end() - random().nextInt(20));
      default -> random().nextInt(text.end() + 2);
    };
  }
}
