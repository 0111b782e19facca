// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import java.util.List;
import org.apache.lucene.util.BytesRef;

/**
 * The most frequent terms next to the hits of a phrase.
 *
 * @param hits the number of hits, some of which may have had no token beside them
 * @param tokens the sum of the counts of all terms, listed or not
 * @param distinct the number of terms, listed or not
 * @param top the most frequent terms, by falling count and then by bytes
 */
public record Distribution(long hits, long tokens, int distinct, List<Entry> top) {
  /** Copies the list. */
  public Distribution {
    top = List.copyOf(top);
  }

  /**
   * A term and how often it was seen.
   *
   * @param term its bytes, which the caller may keep
   * @param count the number of pairs of a hit and a token of this term
   */
  public record Entry(BytesRef term, long count) {
    /** Returns the term as text, or as hexadecimal bytes if it is not UTF-8. */
    public String text() {
      return Token.text(term);
    }
  }
}
