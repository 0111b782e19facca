// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.benchmarks.corpus.Symbols;
import java.io.IOException;

/**
 * How common a query's words are. A term is frequent if it makes up one token in {@value
 * #FREQUENT_ONE_IN} or more, and rare below one in {@value #RARE_ONE_IN}. A phrase is frequent if
 * all its words are, and rare if none is frequent. Everything else is mixed.
 */
public enum Band {
  /** Every query, as it comes. */
  ALL,
  FREQUENT,
  MIXED,
  RARE;

  private static final int FREQUENT_ONE_IN = 1000;
  private static final int RARE_ONE_IN = 100_000;

  static Band of(Place place, Symbols text) throws IOException {
    int frequentWords = 0;
    long count = 0;
    for (int k = 0; k < place.length(); k++) {
      count = text.count(text.access(place.offset() + k));
      frequentWords += count * FREQUENT_ONE_IN >= text.length() ? 1 : 0;
    }
    if (frequentWords > 0) {
      return frequentWords == place.length() ? FREQUENT : MIXED;
    }
    return place.length() > 1 || count * RARE_ONE_IN < text.length() ? RARE : MIXED;
  }
}
