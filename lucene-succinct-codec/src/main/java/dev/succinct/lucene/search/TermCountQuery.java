// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import java.io.IOException;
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
 * Matches documents in which a term occurs a given number of times within a range of positions.
 * That count is scored as the term's frequency, so over the whole document the score is a {@link
 * TermQuery}'s. In the Succinct format, a document's cost does not grow with that frequency.
 *
 * <pre>
 * // "budget" at least three times in the first 200 positions
 * new TermCountQuery(new Term("body", "budget"), 0, 200, 3, Integer.MAX_VALUE);
 * </pre>
 */
public final class TermCountQuery extends Query {
  private final Term term;
  private final int from;
  private final int to;
  private final int minCount;
  private final int maxCount;

  /**
   * Asks for {@code minCount} to {@code maxCount} occurrences, both included, at the positions
   * {@code [from, to)}.
   *
   * @throws IllegalArgumentException unless {@code 0 <= from <= to} and {@code 1 <= minCount <=
   *     maxCount}
   */
  public TermCountQuery(Term term, int from, int to, int minCount, int maxCount) {
    Ranges.checkPositions(from, to);
    Ranges.checkCounts(minCount, maxCount);
    this.term = Objects.requireNonNull(term, "term");
    this.from = from;
    this.to = to;
    this.minCount = minCount;
    this.maxCount = maxCount;
  }

  /** Returns the term. */
  public Term getTerm() {
    return term;
  }

  /** Returns the first position of the range. */
  public int getFrom() {
    return from;
  }

  /** Returns the position after the range. */
  public int getTo() {
    return to;
  }

  /** Returns the lowest count that matches. */
  public int getMinCount() {
    return minCount;
  }

  /** Returns the highest count that matches. */
  public int getMaxCount() {
    return maxCount;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    return new TermCountWeight(this, searcher, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(term.field())) {
      visitor.consumeTerms(this, term);
    }
  }

  @Override
  public String toString(@Nullable String field) {
    return "count("
        + new TermQuery(term).toString(field)
        + " at "
        + Ranges.positions(from, to)
        + ") in "
        + Ranges.counts(minCount, maxCount);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TermCountQuery that
        && term.equals(that.term)
        && from == that.from
        && to == that.to
        && minCount == that.minCount
        && maxCount == that.maxCount;
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), term, from, to, minCount, maxCount);
  }
}
