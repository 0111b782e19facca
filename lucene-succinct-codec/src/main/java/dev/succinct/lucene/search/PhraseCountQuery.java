// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Matches documents in which an exact phrase occurs a given number of times, with the scores of its
 * {@link PhraseQuery}. The count is Lucene's phrase frequency, so occurrences may overlap: "a a"
 * occurs twice in "a a a".
 *
 * <pre>
 * // "member states" two to five times
 * new PhraseCountQuery(new PhraseQuery("body", "member", "states"), 2, 5);
 * </pre>
 */
public final class PhraseCountQuery extends Query {
  private final PhraseQuery phrase;
  private final int minCount;
  private final int maxCount;

  /**
   * Asks for {@code minCount} to {@code maxCount} occurrences, both included.
   *
   * @throws IllegalArgumentException if the phrase is sloppy, or unless {@code 1 <= minCount <=
   *     maxCount}
   */
  public PhraseCountQuery(PhraseQuery phrase, int minCount, int maxCount) {
    Ranges.checkCounts(minCount, maxCount);
    this.phrase = Objects.requireNonNull(phrase, "phrase");
    this.minCount = minCount;
    this.maxCount = maxCount;
    if (phrase.getSlop() > 0) {
      throw new IllegalArgumentException(
          "only exact phrases can be counted, but " + phrase + " has slop " + phrase.getSlop());
    }
  }

  /** Returns the phrase. */
  public PhraseQuery getPhrase() {
    return phrase;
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
  public Query rewrite(IndexSearcher searcher) throws IOException {
    return switch (phrase.rewrite(searcher)) {
      case PhraseQuery exact ->
          exact.equals(phrase) ? this : new PhraseCountQuery(exact, minCount, maxCount);
      case TermQuery single ->
          new TermCountQuery(single.getTerm(), 0, Integer.MAX_VALUE, minCount, maxCount);
      case Query empty -> empty;
    };
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    return new PhraseCountWeight(
        this,
        phrase,
        PhraseCountWeight.shapeOf(phrase),
        minCount,
        maxCount,
        searcher,
        scoreMode,
        boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(phrase.getField())) {
      phrase.visit(visitor.getSubVisitor(BooleanClause.Occur.MUST, this));
    }
  }

  @Override
  public String toString(@Nullable String field) {
    return "count(" + phrase.toString(field) + ") in " + Ranges.counts(minCount, maxCount);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PhraseCountQuery that
        && phrase.equals(that.phrase)
        && minCount == that.minCount
        && maxCount == that.maxCount;
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), phrase, minCount, maxCount);
  }
}
