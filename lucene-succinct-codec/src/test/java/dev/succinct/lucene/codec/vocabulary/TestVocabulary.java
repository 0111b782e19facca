// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.Terms;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

public class TestVocabulary extends LuceneTestCase {
  /** Returns terms that grow from one another, so that many share a long prefix or are one. */
  private static SortedMap<BytesRef, Long> frequencies(Random random, int draws) {
    int values = 1 << random.nextInt(1, 9);
    List<BytesRef> terms = new ArrayList<>(List.of(new BytesRef()));
    SortedMap<BytesRef, Long> frequencies = new TreeMap<>();
    while (terms.size() <= draws) {
      BytesRefBuilder term = new BytesRefBuilder();
      term.copyBytes(terms.get(random.nextInt(terms.size())));
      term.setLength(Math.max(0, term.length() - random.nextInt(3)));
      for (int left = random.nextInt(random.nextInt(100) == 0 ? 600 : 6); left > 0; left--) {
        term.append((byte) random.nextInt(values));
      }
      terms.add(term.toBytesRef());
      frequencies.merge(terms.getLast(), 1L, Long::sum);
    }
    return frequencies;
  }

  public void testTermsAndSymbols() throws IOException {
    Random random = new Random(random().nextLong());
    for (int round = atLeast(60); round > 0; round--) {
      SortedMap<BytesRef, Long> frequencies =
          frequencies(random, 1 + random.nextInt(1 << random.nextInt(14)));
      Stored<Vocabulary> stored =
          Stored.roundTrip(
              Stored.randomGranularity(random),
              out -> {
                VocabularyWriter writer = new VocabularyWriter("body", out);
                for (Map.Entry<BytesRef, Long> term : frequencies.entrySet()) {
                  writer.add(term.getKey(), term.getValue());
                }
                writer.finish(false);
              },
              in -> new Vocabulary(in, frequencies.size(), false));
      Vocabulary.Cursor cursor = stored.structure().open(stored.input(), (Terms) null);
      List<BytesRef> bySymbol = new ArrayList<>(frequencies.keySet());
      bySymbol.sort(Comparator.comparingLong(term -> -frequencies.get(term)));
      for (int symbol = 0; symbol < bySymbol.size(); symbol++) {
        BytesRef term = bySymbol.get(symbol);
        assertEquals(term, cursor.term(symbol));
        assertEquals(symbol, cursor.symbol(term, frequencies.get(term)));
      }
      for (BytesRef other : frequencies(random, 20).keySet()) {
        if (!frequencies.containsKey(other)) {
          expectThrows(CorruptIndexException.class, () -> cursor.symbol(other, 1));
        }
      }
    }
  }
}
