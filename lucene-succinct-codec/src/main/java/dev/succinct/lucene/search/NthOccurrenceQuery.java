// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import java.util.Objects;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Matches documents whose n-th occurrence of a term lies within a range of positions, with a
 * constant score. In the Succinct format, a document's cost grows neither with n nor with the
 * term's frequency.
 *
 * <pre>
 * // the last "error" comes before position 500
 * new NthOccurrenceQuery(new Term("log", "error"), -1, 0, 500);
 * </pre>
 */
public final class NthOccurrenceQuery extends Query {
  private final Term term;
  private final int n;
  private final int from;
  private final int to;

  /**
   * Asks for the n-th occurrence at one of the positions {@code [from, to)}.
   *
   * @param n 1 for the first occurrence, 2 for the second; -1 for the last, -2 for the one before
   * @throws IllegalArgumentException if {@code n} is 0, or unless {@code 0 <= from <= to}
   */
  public NthOccurrenceQuery(Term term, int n, int from, int to) {
    Ranges.checkOccurrence(n);
    Ranges.checkPositions(from, to);
    this.term = Objects.requireNonNull(term, "term");
    this.n = n;
    this.from = from;
    this.to = to;
  }

  /** Returns the term. */
  public Term getTerm() {
    return term;
  }

  /** Returns which occurrence is meant; a negative number counts from the end. */
  public int getN() {
    return n;
  }

  /** Returns the first position of the range. */
  public int getFrom() {
    return from;
  }

  /** Returns the position after the range. */
  public int getTo() {
    return to;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new NthOccurrenceWeight(this, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(term.field())) {
      visitor.consumeTerms(this, term);
    }
  }

  @Override
  public String toString(@Nullable String field) {
    return "occurrence("
        + new TermQuery(term).toString(field)
        + ", "
        + n
        + ") at "
        + Ranges.positions(from, to);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NthOccurrenceQuery that
        && term.equals(that.term)
        && n == that.n
        && from == that.from
        && to == that.to;
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), term, n, from, to);
  }
}
