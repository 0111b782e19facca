// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.pattern.TokenPattern;
import dev.succinct.lucene.search.TokenPatternQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;

/** Holds every look-up of a pattern, and its query, to a brute-force matcher. */
public class TestRandomPatterns extends CorpusTestCase {
  /** Patterns whose hits have more positions in all take the checks too long. */
  private static final int MAX_POSITIONS = 50_000;

  private interface Check {
    void run(LayeredIndex index, TokenPattern pattern, Hits hits, List<Hit> expected)
        throws IOException;
  }

  private static void forRandomPatterns(int rounds, int patterns, Check check) throws IOException {
    long seen = 0;
    for (int round = atLeast(rounds); round > 0; round--) {
      Random random = new Random(random().nextLong());
      try (LayeredIndex index = new LayeredIndex(random);
          ExecutorService threads = round % 3 == 0 ? Executors.newFixedThreadPool(2) : null) {
        Corpus corpus = Corpus.open(index.reader, BODY, null, threads);
        for (int k = 0; k < patterns; k++) {
          RandomPattern drawn = new RandomPattern(random, index.vocabulary);
          List<Hit> expected = index.hits(drawn);
          if (expected.stream().mapToLong(hit -> hit.end() - hit.start()).sum() > MAX_POSITIONS) {
            continue;
          }
          seen += expected.size();
          try {
            check.run(index, drawn.pattern(), corpus.find(drawn.pattern()), expected);
          } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(drawn.toString(), e);
          }
        }
      }
    }
    assertTrue("the patterns had no hits", seen > 0);
  }

  private static <T> void assertSameList(List<T> expected, List<T> actual) {
    for (int k = 0; k < Math.min(expected.size(), actual.size()); k++) {
      assertEquals("at " + k, expected.get(k), actual.get(k));
    }
    assertEquals(expected.size(), actual.size());
  }

  public void testHitsInAnyOrderOfQuestions() throws IOException {
    forRandomPatterns(
        12,
        25,
        (index, pattern, hits, expected) -> {
          for (int question = 0; question < 5; question++) {
            int doc = random().nextInt(index.texts.size());
            int from = random().nextInt(expected.size() + 1);
            switch (random().nextInt(5)) {
              case 0 -> assertEquals(expected.size(), hits.count());
              case 1 ->
                  assertSameList(
                      expected.subList(from, Math.min(from + 20, expected.size())),
                      hits.page(from + 1, 20));
              case 2 ->
                  assertSameList(
                      expected.stream().filter(hit -> hit.doc() == doc).toList(),
                      hits.inDocument(doc, Integer.MAX_VALUE));
              case 3 ->
                  assertEquals(
                      expected.stream().filter(hit -> hit.doc() == doc).count(), hits.count(doc));
              default ->
                  assertEquals(
                      expected.stream().filter(hit -> hit.doc() < doc).count(),
                      hits.countInDocuments(0, doc));
            }
          }
          List<Hit> all = new ArrayList<>();
          hits.forEach(all::add);
          assertSameList(expected, all);
          assertEquals(expected.size(), hits.count());
          assertEquals(expected.stream().mapToInt(Hit::doc).distinct().count(), hits.documents());
          List<Hit> sample = hits.sample(5, 1);
          assertEquals(
              Math.min(5, expected.size()),
              sample.stream().distinct().filter(expected::contains).count());
          assertEquals(
              expected.size(),
              hits.dispersion(3).slices().stream().mapToLong(Dispersion.Slice::hits).sum());
        });
  }

  public void testLinesAndNeighborsOnAnyLayer() throws IOException {
    forRandomPatterns(
        6,
        6,
        (index, pattern, found, expected) -> {
          String layer = LayeredText.LAYERS.get(random().nextInt(3));
          Hits hits = found.on(layer);
          List<Line> lines = new ArrayList<>();
          Map<BytesRef, Long> around = new HashMap<>();
          for (Hit hit : expected) {
            LayeredText text = index.texts.get(hit.doc());
            Line line =
                new Line(
                    hit,
                    text.tokens(layer, hit.start() - 2, hit.start(), 0),
                    text.tokens(layer, hit.start(), hit.end(), 0),
                    text.tokens(layer, hit.end(), hit.end() + 2, 0));
            lines.add(line);
            Stream.concat(line.left().stream(), line.right().stream())
                .forEach(token -> around.merge(token.term(), 1L, Long::sum));
          }
          for (Comparator<Line> order : List.of(Line.BY_LEFT, Line.BY_RIGHT)) {
            assertSameList(
                lines.stream().sorted(order).limit(30).toList(), hits.sortedLines(2, order, 30));
          }
          Map<BytesRef, Long> actual = new HashMap<>();
          hits.collocates(2, 2, Collocate.Measure.LOG_DICE, 1, 10_000)
              .forEach(each -> actual.put(each.term(), each.count()));
          assertEquals(around, actual);
          assertEquals(expected.size(), hits.next(1).hits());
        });
  }

  public void testFrequenciesInAnyMemory() throws IOException {
    forRandomPatterns(
        6,
        6,
        (index, pattern, found, expected) -> {
          String layer = LayeredText.LAYERS.get(random().nextInt(3));
          Map<List<Object>, Long> forms = new HashMap<>();
          for (Hit hit : expected) {
            List<Token> tokens =
                index.texts.get(hit.doc()).tokens(layer, hit.start(), hit.end(), hit.start());
            forms.merge(List.of(tokens, hit.end() - hit.start()), 1L, Long::sum);
          }
          FrequencyList all = found.on(layer).frequencies(Integer.MAX_VALUE);
          assertEquals(
              forms,
              all.top().stream()
                  .collect(
                      Collectors.toMap(
                          entry -> List.of(entry.tokens(), entry.length()),
                          FrequencyList.Entry::count)));
          assertEquals(
              forms.values().stream().sorted(Comparator.reverseOrder()).toList(),
              all.top().stream().map(FrequencyList.Entry::count).toList());
          assertEquals(
              List.of((long) expected.size(), (long) forms.size()),
              List.of(all.hits(), all.distinct()));
          int limit = random().nextInt(random().nextBoolean() ? 10 : forms.size() + 2);
          int capacity =
              16
                  + expected.stream().mapToInt(hit -> hit.end() - hit.start()).sum()
                      / (1 + random().nextInt(8));
          FrequencyList tight = new Frequencies(found.on(layer), all.tokens(), capacity).top(limit);
          List<FrequencyList.Entry> streamed = new ArrayList<>();
          new Frequencies(found.on(layer), all.tokens(), capacity).forEach(streamed::add);
          assertEquals(forms.size(), streamed.size());
          assertEquals(new HashSet<>(all.top()), new HashSet<>(streamed));
          assertSameList(all.top().subList(0, Math.min(limit, forms.size())), tight.top());
          assertEquals(all.hits(), tight.hits());
          assertTrue(tight.distinct() == -1 || tight.distinct() == forms.size());
        });
  }

  public void testTheQueryScoresAndListsTheSameMatches() throws IOException {
    forRandomPatterns(
        6,
        10,
        (index, pattern, hits, expected) -> {
          IndexSearcher searcher = newSearcher(index.reader, false);
          Query query = new TokenPatternQuery(BODY, pattern);
          Map<Integer, Float> counts = new HashMap<>();
          expected.forEach(hit -> counts.merge(hit.doc(), 1f, Float::sum));
          Map<Integer, Float> scores = new HashMap<>();
          for (ScoreDoc found : searcher.search(query, index.texts.size()).scoreDocs) {
            scores.put(found.doc, found.score);
          }
          assertEquals(counts, scores);
          assertEquals(counts.size(), searcher.count(query));
          if (!expected.isEmpty()) {
            int doc = expected.get(random().nextInt(expected.size())).doc();
            Query filtered =
                new BooleanQuery.Builder()
                    .add(new BoostQuery(query, 2), BooleanClause.Occur.MUST)
                    .add(
                        new TermQuery(new Term("id", Integer.toString(doc))),
                        BooleanClause.Occur.FILTER)
                    .build();
            assertEquals(2 * counts.get(doc), searcher.search(filtered, 1).scoreDocs[0].score, 0);
            assertEquals(counts.get(doc), searcher.explain(query, doc).getValue().floatValue(), 0);
            LeafReaderContext leaf =
                index.reader.leaves().get(ReaderUtil.subIndex(doc, index.reader.leaves()));
            MatchesIterator matches =
                searcher
                    .createWeight(query, ScoreMode.COMPLETE_NO_SCORES, 1)
                    .matches(leaf, doc - leaf.docBase)
                    .getMatches(BODY);
            List<Hit> listed = new ArrayList<>();
            while (matches.next()) {
              listed.add(new Hit(doc, matches.startPosition(), matches.endPosition() + 1));
            }
            assertSameList(expected.stream().filter(hit -> hit.doc() == doc).toList(), listed);
          }
        });
  }
}
