// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.inspect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * How often the terms of a field occur in all segments, deleted documents included.
 *
 * @param terms for each frequency, falling, the number of terms that have it
 * @param top the commonest terms, the commonest first
 */
record Frequencies(NavigableMap<Long, Long> terms, List<Entry> top) {
  private static final int TOP = 10;

  record Entry(BytesRef term, long count) {}

  static Frequencies of(IndexReader reader, String field) throws IOException {
    NavigableMap<Long, Long> terms = new TreeMap<>(Comparator.reverseOrder());
    List<Entry> top = new ArrayList<>();
    Terms all = MultiTerms.getTerms(reader, field);
    TermsEnum each = all == null ? TermsEnum.EMPTY : all.iterator();
    for (BytesRef term = each.next(); term != null; term = each.next()) {
      long count = each.totalTermFreq();
      terms.merge(count, 1L, Long::sum);
      if (top.size() < TOP || count > top.getLast().count()) {
        top.add(new Entry(BytesRef.deepCopyOf(term), count));
        top.sort(Comparator.comparingLong(Entry::count).reversed());
        if (top.size() > TOP) {
          top.removeLast();
        }
      }
    }
    return new Frequencies(terms, top);
  }

  long vocabularySize() {
    return terms.values().stream().mapToLong(Long::longValue).sum();
  }
}
