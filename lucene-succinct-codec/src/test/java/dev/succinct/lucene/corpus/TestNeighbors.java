// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;

public class TestNeighbors extends CorpusTestCase {
  private static Map<BytesRef, Long> tally(RandomIndex index, List<Hit> hits, int left, int right) {
    Map<BytesRef, Long> counts = new TreeMap<>();
    for (Hit hit : hits) {
      for (Text.Item item : index.texts.get(hit.doc()).items()) {
        int before = hit.start() - item.position();
        int after = item.position() - hit.end() + 1;
        if ((before >= 1 && before <= left) || (after >= 1 && after <= right)) {
          counts.merge(item.term(), 1L, Long::sum);
        }
      }
    }
    return counts;
  }

  private static long sum(Map<BytesRef, Long> counts) {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  private static Distribution top(int hits, Map<BytesRef, Long> counts, int limit) {
    return new Distribution(
        hits,
        sum(counts),
        counts.size(),
        counts.entrySet().stream()
            .map(entry -> new Distribution.Entry(entry.getKey(), entry.getValue()))
            .sorted(Comparator.comparingLong(entry -> -entry.count()))
            .limit(limit)
            .toList());
  }

  public void testNextAndPrevious() throws IOException {
    forRandomPhrases(
        (index, corpus, hits, expected) -> {
          int limit = random().nextBoolean() ? random().nextInt(6) : Integer.MAX_VALUE;
          assertEquals(top(expected.size(), tally(index, expected, 0, 1), limit), hits.next(limit));
          assertEquals(
              top(expected.size(), tally(index, expected, 1, 0), limit), hits.previous(limit));
        });
  }

  public void testNextAndPreviousStepOverHolesAtTheEdges() throws IOException {
    try (Directory directory = newDirectory();
        Analyzer analyzer = new StandardAnalyzer(new CharArraySet(List.of("of", "the"), false))) {
      try (IndexWriter writer = writer(directory, analyzer, succinct())) {
        writer.addDocument(
            List.of(new TextField(BODY, "ask the keeper of the light", Field.Store.NO)));
        writer.addDocument(List.of(new TextField(BODY, "keeper of the", Field.Store.NO)));
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Corpus corpus = Corpus.open(reader, BODY);
        Hits hits = corpus.find(Phrase.analyze(analyzer, BODY, "the keeper of the"));
        assertEquals(List.of(new Hit(0, 2, 3), new Hit(1, 0, 1)), hits.page(1, 9));
        assertEquals(top(2, Map.of(new BytesRef("light"), 1L), 9), hits.next(9));
        assertEquals(top(2, Map.of(new BytesRef("ask"), 1L), 9), hits.previous(9));
        Neighbors following = hits.following();
        assertEquals(2, following.add(0) + following.add(1));
        assertEquals(hits.next(9), following.top(9));
        assertEquals(0, corpus.find(Phrase.analyze(analyzer, BODY, "keeper")).next(9).tokens());
      }
    }
  }

  public void testChosenDocuments() throws IOException {
    forRandomPhrases(
        (index, corpus, hits, expected) -> {
          int left = random().nextInt(4);
          int right = 1 + random().nextInt(4);
          Neighbors neighbors = hits.neighbors(left, right);
          List<Hit> chosen = new ArrayList<>();
          for (int k = 1; k <= 30; k++) {
            int doc = random().nextInt(index.reader.maxDoc());
            List<Hit> inDocument = expected.stream().filter(hit -> hit.doc() == doc).toList();
            assertEquals(inDocument.size(), neighbors.add(doc));
            chosen.addAll(inDocument);
            if (k % 10 == 0) {
              assertEquals(
                  top(chosen.size(), tally(index, chosen, left, right), 5), neighbors.top(5));
            }
          }
          Map<BytesRef, Long> streamed = new TreeMap<>();
          neighbors.forEach(entry -> assertNull(streamed.put(entry.term(), entry.count())));
          assertEquals(tally(index, chosen, left, right), streamed);
          assertEquals(chosen.size(), neighbors.hits());
        });
  }

  public void testCollocates() throws IOException {
    forRandomPhrases(
        (index, corpus, hits, expected) -> {
          int left = 1 + random().nextInt(4);
          int right = random().nextInt(4);
          int minCount = 1 + random().nextInt(3);
          Map<BytesRef, Long> counts = tally(index, expected, left, right);
          double inWindows = (double) sum(counts);
          counts.values().removeIf(count -> count < minCount);
          Map<BytesRef, Long> frequencies = new HashMap<>();
          index.texts.forEach(
              text -> text.items().forEach(item -> frequencies.merge(item.term(), 1L, Long::sum)));
          double size = (double) index.size();

          for (Collocate.Measure measure : Collocate.Measure.values()) {
            List<Collocate> all =
                hits.collocates(left, right, measure, minCount, Integer.MAX_VALUE);
            assertEquals(
                counts, all.stream().collect(Collectors.toMap(Collocate::term, Collocate::count)));
            for (Collocate found : all) {
              assertEquals((long) frequencies.get(found.term()), found.frequency());
              double o = (double) found.count();
              double f = (double) found.frequency();
              double score =
                  switch (measure) {
                    case LOG_DICE -> 14 + Math.log(2 * o / (expected.size() + f)) / Math.log(2);
                    case MUTUAL_INFORMATION -> Math.log(o / (inWindows * f / size)) / Math.log(2);
                    case LOG_LIKELIHOOD ->
                        signedG2(o, inWindows, (left + right) * f, (left + right) * size);
                  };
              assertTrue(Double.isFinite(found.score()));
              if (!Double.isNaN(score)) {
                assertEquals(score, found.score(), 1e-6);
              }
            }
            Comparator<Collocate> order =
                Comparator.<Collocate>comparingDouble(found -> -found.score())
                    .thenComparing(Collocate::term);
            assertEquals(all.stream().sorted(order).toList(), all);
            assertEquals(
                all.stream().limit(3).toList(), hits.collocates(left, right, measure, minCount, 3));
          }
        });
  }

  /** By entropies, which is another way than the product's; NaN if a cell is negative. */
  private static double signedG2(double both, double row, double column, double all) {
    double cells = xLogX(both, row - both, column - both, all - row - column + both);
    double g2 = 2 * (cells - xLogX(row, all - row, column, all - column) + xLogX(all));
    return both * all < row * column ? -g2 : g2;
  }

  private static double xLogX(double... values) {
    return Arrays.stream(values).map(x -> x == 0 ? 0 : x * Math.log(x)).sum();
  }

  public void testWorkedScores() throws IOException {
    try (Directory directory = newDirectory()) {
      append(directory, succinct(), "strong tea", "strong tea", "weak beer", "weak beer");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Hits hits = Corpus.open(reader, BODY).find(Phrase.of("strong"));
        assertEquals(14, scoreOfTea(hits, Collocate.Measure.LOG_DICE), 1e-9);
        assertEquals(2, scoreOfTea(hits, Collocate.Measure.MUTUAL_INFORMATION), 1e-9);
        // The table is 2, 0, 0, 6, where 0.5, 1.5, 1.5, 4.5 is expected.
        assertEquals(8.99736, scoreOfTea(hits, Collocate.Measure.LOG_LIKELIHOOD), 1e-5);
      }
    }
  }

  private static double scoreOfTea(Hits hits, Collocate.Measure measure) throws IOException {
    List<Collocate> found = hits.collocates(0, 1, measure, 1, 10);
    assertEquals(List.of("tea"), found.stream().map(Collocate::text).toList());
    return found.getFirst().score();
  }

  public void testMemoryFollowsTheTermsSeen() throws IOException {
    try (Directory directory = newDirectory()) {
      String padding = "x".repeat(100);
      append(
          directory,
          succinct(),
          "a b",
          IntStream.range(0, 5000)
              .mapToObj(k -> "a " + padding + k)
              .collect(Collectors.joining(" ")));
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Neighbors neighbors = Corpus.open(reader, BODY).find(Phrase.of("a")).neighbors(0, 1);
        neighbors.add(0);
        assertTrue(neighbors.ramBytesUsed() < 1000);
        neighbors.add(1);
        assertTrue(neighbors.ramBytesUsed() > 5000 * 12);
        assertEquals(5001, neighbors.top(0).distinct());
        assertTrue("one segment's terms are not kept", neighbors.ramBytesUsed() < 5000 * 100);
      }
    }
  }
}
