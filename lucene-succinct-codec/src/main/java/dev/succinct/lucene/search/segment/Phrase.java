// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search.segment;

import dev.succinct.lucene.codec.field.FieldCursor;
import java.io.IOException;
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
    order = new int[terms.length];
    for (int k = 0; k < order.length; k++) {
      int at = k;
      while (at > 0
          && positions[at - 1] == positions[k]
          && terms[order[at - 1]].compareTo(terms[k]) > 0) {
        order[at] = order[at - 1];
        at--;
      }
      order[at] = k;
    }
  }

  /** Returns the query that this was made from. */
  public PhraseQuery query() {
    return query;
  }

  /**
   * Opens a counter in a segment, on the sequence if it has one.
   *
   * @param leadCost at most so many documents will be asked about
   * @param inBulk whether they will come many at a time
   */
  public OccurrenceCounter counter(
      SegmentTerms terms, ScoreMode mode, long leadCost, boolean inBulk) throws IOException {
    boolean withImpacts = mode == ScoreMode.TOP_SCORES;
    if (!terms.hasSequence()) {
      return new PostingsPhraseCounter(this, terms, withImpacts);
    }
    FieldCursor field = terms.openSequence();
    PhrasePlan plan = new PhrasePlan(terms, order.length, field, leadCost, inBulk);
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
