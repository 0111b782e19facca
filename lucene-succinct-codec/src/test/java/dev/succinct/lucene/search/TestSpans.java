// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.TokenSequence;
import dev.succinct.lucene.match.PhraseShape;
import dev.succinct.lucene.match.QueryTerms;
import dev.succinct.lucene.match.SegmentTerms;
import dev.succinct.lucene.match.Spans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.util.Bits;

/** Tests the matches that look-ups are given against those of Lucene's query on a stock index. */
public class TestSpans extends QueryTestCase {
  public void testAgainstStock() throws IOException {
    for (Text.Layout layout : Text.Layout.values()) {
      try (TwinIndexes twins = TwinIndexes.random(random(), layout)) {
        for (int i = 0; i < 6; i++) {
          check(twins, TestPhraseQueries.randomPhrase(twins.randomText(random())));
        }
      }
    }
  }

  public void testMoreMatchesThanABatchKeeps() throws IOException {
    try (TwinIndexes twins =
        TwinIndexes.of("index=scan", Collections.nCopies(3, Text.of("a" + " a".repeat(25_000))))) {
      check(twins, phrase("a", "a"));
    }
  }

  private static void check(TwinIndexes twins, PhraseQuery phrase) throws IOException {
    PhraseShape shape = PhraseShape.of(phrase);
    int[] positions = phrase.getPositions();
    List<Integer> hits = docs(plain(twins.stock), phrase);
    for (LeafReaderContext leaf : twins.ours.leaves()) {
      TreeMap<Integer, List<Integer>> expected = new TreeMap<>();
      for (int doc : hits) {
        if (doc >= leaf.docBase && doc < leaf.docBase + leaf.reader().maxDoc()) {
          List<List<Integer>> matches = matches(plain(twins.stock), phrase, doc);
          expected.put(doc - leaf.docBase, matches.stream().map(List::getFirst).toList());
        }
      }
      SegmentTerms terms = new QueryTerms(shape.slots()).in(leaf, phrase);
      if (terms == null) {
        assertTrue(expected.isEmpty());
        continue;
      }
      Bits live = leaf.reader().getLiveDocs();
      TokenSequence tokens = TokenSequence.open(leaf.reader(), FIELD);
      Spans spans = shape.spans(terms, live, random().nextBoolean(), visited -> {});
      for (int step = 0, doc = -1; step < 60; step++) {
        int target = random().nextInt(4) > 0 ? doc + 1 : random().nextInt(leaf.reader().maxDoc());
        if (random().nextInt(4) == 0
            && target < leaf.reader().maxDoc()
            && (live == null || live.get(target))) {
          doc = target;
          spans.moveTo(doc);
        } else {
          Integer next = expected.ceilingKey(target);
          doc = spans.advance(target);
          assertEquals(next == null ? NO_MORE_DOCS : (int) next, doc);
        }
        if (doc == NO_MORE_DOCS) {
          doc = -1;
          continue;
        }
        List<Integer> wanted = expected.getOrDefault(doc, List.of());
        if (random().nextBoolean()) {
          assertEquals(wanted.size(), spans.count());
        }
        List<Integer> starts = new ArrayList<>();
        while (spans.next()) {
          starts.add(spans.start());
          assertEquals(
              positions[positions.length - 1] - positions[0] + 1, spans.end() - spans.start());
          assertEquals(
              tokens == null ? -1 : spans.start(),
              tokens == null ? spans.firstToken() : tokens.position(spans.firstToken()));
        }
        assertEquals(wanted, starts);
      }
    }
  }
}
