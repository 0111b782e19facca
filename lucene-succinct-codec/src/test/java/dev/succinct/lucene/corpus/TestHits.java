// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;

public class TestHits extends CorpusTestCase {
  private static long count(List<Hit> hits, Predicate<Hit> filter) {
    return hits.stream().filter(filter).count();
  }

  public void testCounts() throws IOException {
    forRandomPhrases(
        (index, corpus, hits, expected) -> {
          Map<Integer, Integer> byDoc = new TreeMap<>();
          expected.forEach(hit -> byDoc.merge(hit.doc(), 1, Integer::sum));
          assertEquals(index.size(), corpus.size());
          assertEquals(expected.size(), hits.count());
          assertEquals(byDoc.size(), hits.documents());

          List<Map.Entry<Integer, Integer>> streamed = new ArrayList<>();
          hits.forEachDocument(
              (doc, count) -> {
                assertEquals(count, hits.count(doc));
                streamed.add(Map.entry(doc, count));
              });
          assertEquals(List.copyOf(byDoc.entrySet()), streamed);
          for (int doc = index.reader.maxDoc() - 1; doc >= 0; doc--) {
            assertEquals((int) byDoc.getOrDefault(doc, 0), hits.count(doc));
          }
        });
  }

  public void testCountsInRanges() throws IOException {
    forRandomPhrases(
        (index, corpus, hits, expected) -> {
          for (int k = 0; k < 4; k++) {
            int from = random().nextInt(random().nextBoolean() ? 10 : 600);
            int to = k == 0 ? Integer.MAX_VALUE : from + random().nextInt(k == 1 ? 5 : 900);
            List<Hit> inRange =
                expected.stream().filter(hit -> hit.start() >= from && hit.start() < to).toList();
            assertEquals(inRange.size(), hits.countInPositions(from, to));

            int first = random().nextInt(index.reader.maxDoc());
            int end = TestUtil.nextInt(random(), first, index.reader.maxDoc());
            assertEquals(count(inRange, hit -> hit.doc() == first), hits.count(first, from, to));
            assertEquals(
                count(expected, hit -> hit.doc() >= first && hit.doc() < end),
                hits.countInDocuments(first, end));
          }
          assertEquals(expected.size(), hits.countInDocuments(0, index.reader.maxDoc()));
        });
  }

  public void testDocumentsAgreeWithPhraseQuery() throws IOException {
    forRandomPhrases(
        (index, corpus, hits, expected) -> {
          PhraseQuery.Builder query = new PhraseQuery.Builder();
          int[] positions = hits.phrase().positions();
          for (int k = 0; k < positions.length; k++) {
            query.add(new Term(BODY, hits.phrase().terms().get(k)), positions[k] + 3);
          }
          assertEquals(hits.phrase(), Phrase.of(query.build()));
          IndexSearcher searcher = new IndexSearcher(index.reader);
          searcher.setQueryCache(null);
          assertEquals(searcher.count(index.restricted(query.build())), hits.documents());
        });
  }

  public void testPagesInAnyOrder() throws IOException {
    forRandomPhrases(
        (index, corpus, hits, expected) -> {
          int size = expected.size();
          for (int k = 0; k < 25; k++) {
            int before = random().nextInt(size + 2);
            int limit = random().nextInt(random().nextInt(6) == 0 ? 300 : 5);
            assertEquals(
                expected.subList(Math.min(before, size), Math.min(before + limit, size)),
                hits.page(before + 1L, limit));
            // Other look-ups move the cursors that paging shares.
            hits.count(random().nextInt(index.reader.maxDoc()));
            assertEquals(
                before + limit < size ? expected.get(before + limit) : null,
                hits.nth(before + limit + 1L));
          }
          assertEquals(expected, hits.page(1, Integer.MAX_VALUE));
          assertEquals(List.of(), hits.page(Long.MAX_VALUE, 3));
          assertEquals(size, hits.count());
        });
  }

  public void testStreamingWhileLookingElsewhere() throws IOException {
    forRandomPhrases(
        (index, corpus, hits, expected) -> {
          List<Hit> streamed = new ArrayList<>();
          hits.forEach(
              hit -> {
                streamed.add(hit);
                if (random().nextInt(8) == 0) {
                  int other = random().nextInt(expected.size());
                  assertEquals(expected.get(other), hits.nth(other + 1L));
                }
              });
          assertEquals(expected, streamed);
        });
  }

  public void testLeafByLeaf() throws IOException {
    forRandomPhrases(
        (index, corpus, hits, expected) -> {
          List<Hit> listed = new ArrayList<>();
          for (LeafReaderContext leaf : index.reader.leaves()) {
            Hits local =
                index
                    .restricted(Corpus.openLeaf(leaf.reader(), BODY, () -> false))
                    .find(hits.phrase());
            for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
              List<Hit> all = local.inDocument(doc, Integer.MAX_VALUE);
              assertEquals(all.size(), local.count(doc));
              assertEquals(all.subList(0, Math.min(2, all.size())), local.inDocument(doc, 2));
              all.forEach(
                  hit -> listed.add(new Hit(leaf.docBase + hit.doc(), hit.start(), hit.end())));
            }
          }
          assertEquals(expected, listed);
        });
  }

  public void testSamples() throws IOException {
    forRandomPhrases(
        (index, corpus, hits, expected) -> {
          int size = random().nextInt(40);
          long seed = random().nextLong();
          List<Hit> sample = hits.sample(size, seed);
          assertEquals(Math.min(size, expected.size()), sample.size());
          int matched = 0;
          for (Hit hit : expected) {
            matched += matched < sample.size() && hit.equals(sample.get(matched)) ? 1 : 0;
          }
          assertEquals("not a subsequence of the hits", sample.size(), matched);
          assertEquals(sample, index.corpus().find(hits.phrase()).sample(size, seed));
          assertEquals(expected, hits.sample(Integer.MAX_VALUE, seed));
        });
  }

  public void testSamplesAreUniformHoweverTheIndexIsCut() throws IOException {
    try (Directory one = newDirectory();
        Directory two = newDirectory()) {
      append(one, succinct(), "a", "a a a", "b", "a");
      append(two, succinct(), "a");
      append(two, succinct(), "a a a", "a a gone", "a");
      delete(two, "a a gone");
      try (DirectoryReader whole = DirectoryReader.open(one);
          DirectoryReader cut = DirectoryReader.open(two)) {
        Hits hits = Corpus.open(cut, BODY).find(Phrase.of("a"));
        Hits same = Corpus.open(whole, BODY).find(Phrase.of("a"));
        Map<List<Hit>, Integer> pairs = new HashMap<>();
        for (int seed = 0; seed < 5000; seed++) {
          List<Hit> sample = hits.sample(2, seed);
          assertEquals(sample, same.sample(2, seed));
          pairs.merge(sample, 1, Integer::sum);
        }
        // Five hits make ten pairs: 500 draws each, with a standard deviation of 21.
        assertEquals(10, pairs.size());
        pairs.values().forEach(draws -> assertEquals(500, draws, 90));
      }
    }
  }

  public void testDispersion() throws IOException {
    forRandomPhrases(
        (index, corpus, hits, expected) -> {
          int wanted = 1 + random().nextInt(random().nextBoolean() ? 8 : 500);
          List<Integer> docOfToken = new ArrayList<>();
          List<Boolean> startsHit = new ArrayList<>();
          Set<Hit> all = new HashSet<>(expected);
          BytesRef first = hits.phrase().terms().getFirst();
          for (int doc = 0; doc < index.texts.size(); doc++) {
            for (Token token : index.tokens(doc, 0, Integer.MAX_VALUE)) {
              Hit hit = new Hit(doc, token.position(), token.position() + hits.phrase().length());
              docOfToken.add(doc);
              startsHit.add(token.term().equals(first) && all.contains(hit));
            }
          }
          int size = docOfToken.size();
          int count = Math.min(wanted, size);
          List<Dispersion.Slice> slices = new ArrayList<>();
          for (int k = 0; k < count; k++) {
            int from = k * size / count;
            int to = (k + 1) * size / count;
            slices.add(
                new Dispersion.Slice(
                    docOfToken.get(from),
                    to - from,
                    Collections.frequency(startsHit.subList(from, to), true)));
          }
          assertEquals(slices, hits.dispersion(wanted).slices());
        });
  }

  public void testDeviationOfProportions() throws IOException {
    try (Directory directory = newDirectory()) {
      append(directory, succinct(), "a b", "a c", "a c", "a c");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Corpus corpus = Corpus.open(reader, BODY);
        assertEquals(0, corpus.find(Phrase.of("a")).dispersion(4).deviation(), 1e-12);
        assertEquals(0.75, corpus.find(Phrase.of("b")).dispersion(4).deviation(), 1e-12);
        assertEquals(0.25, corpus.find(Phrase.of("c")).dispersion(4).deviation(), 1e-12);
        assertEquals(0, corpus.find(Phrase.of("d")).dispersion(4).deviation(), 0);
      }
    }
  }
}
