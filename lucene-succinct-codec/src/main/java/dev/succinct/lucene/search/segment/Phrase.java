// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search.segment;

import dev.succinct.lucene.codec.field.FieldCursor;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.ScoreMode;

/** An exact phrase of at least two terms whose first position is 0. */
public final class Phrase {
  private final PhraseQuery query;

  /** Numbers of the query's terms, by position and then by bytes, as Lucene matches them. */
  final int[] order;

  /** The positions, in that order. */
  final int[] positions;

  /** Takes the shape of a rewritten query. */
  public Phrase(PhraseQuery query) {
    this.query = query;
    Term[] terms = query.getTerms();
    positions = query.getPositions();
    if (terms.length < 2 || positions[0] != 0) {
      throw new IllegalStateException("the phrase " + query + " must be rewritten first");
    }
    order =
        sorted(
            terms.length,
            (a, b) -> positions[a] == positions[b] ? terms[a].compareTo(terms[b]) : a - b);
  }

  /** Returns the query that this was made from. */
  public PhraseQuery query() {
    return query;
  }

  /** Returns the numbers below {@code count} in the given order. */
  static int[] sorted(int count, Comparator<Integer> order) {
    Integer[] boxed = new Integer[count];
    Arrays.setAll(boxed, k -> k);
    Arrays.sort(boxed, order);
    int[] numbers = new int[count];
    Arrays.setAll(numbers, k -> boxed[k]);
    return numbers;
  }

  /**
   * Opens a counter in a segment, on the sequence if it has one.
   *
   * @param leadCost at most so many documents will be asked about
   */
  public OccurrenceCounter counter(SegmentTerms terms, ScoreMode mode, long leadCost)
      throws IOException {
    boolean withImpacts = mode == ScoreMode.TOP_SCORES;
    if (!terms.hasSequence()) {
      return new PostingsPhraseCounter(this, terms, withImpacts);
    }
    FieldCursor field = terms.openSequence();
    PhrasePlan plan = new PhrasePlan(terms, order.length, field, leadCost);
    return new SequencePhraseCounter(this, terms, field, plan, withImpacts);
  }

  /** Returns the symbols of the terms, in the order of {@link #positions}. */
  int[] symbols(SegmentTerms terms, FieldCursor field) throws IOException {
    int[] symbols = new int[order.length];
    for (int k = 0; k < symbols.length; k++) {
      symbols[k] = terms.symbol(order[k], field);
    }
    return symbols;
  }
}
