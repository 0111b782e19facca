// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import java.util.List;

/**
 * The most frequent forms of some hits, where a form is the terms at a hit's positions.
 *
 * @param hits the number of hits
 * @param tokens the size of the corpus that was searched
 * @param distinct the number of forms, listed or not; -1 if they were too many to hold, and the
 *     list was certain before all had been told apart
 * @param top the most frequent forms, by falling count and then term by term
 */
public record FrequencyList(long hits, long tokens, long distinct, List<Entry> top) {
  /** Copies the list. */
  public FrequencyList {
    top = List.copyOf(top);
  }

  /**
   * A form and how often it was seen.
   *
   * @param tokens its tokens, with positions from 0 and without character offsets
   * @param length the number of its positions, some of which may have no token
   * @param count the number of its hits
   * @param perMillion the same for each million tokens of the corpus
   */
  public record Entry(List<Token> tokens, int length, long count, double perMillion) {
    /** Copies the list. */
    public Entry {
      tokens = List.copyOf(tokens);
    }

    /** Returns the form in the notation of a {@link Line}. */
    public String text() {
      return Line.text(tokens, 0, length);
    }
  }
}
