// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import java.util.Objects;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.KnnByteVectorQuery;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** Brings the sequence to existing queries, and to sorting and boosting. */
public final class SequenceQueries {
  private SequenceQueries() {}

  /**
   * Returns a query with the same hits and scores, in which each {@link PhraseQuery} is a {@link
   * SequencePhraseQuery}, and each {@link MultiPhraseQuery} a {@link SequenceMultiPhraseQuery}.
   *
   * <p>It reaches through {@link BooleanQuery}, {@link BoostQuery}, {@link ConstantScoreQuery},
   * {@link DisjunctionMaxQuery}, {@link IndexOrDocValuesQuery} and the filter of a {@link
   * KnnFloatVectorQuery} or {@link KnnByteVectorQuery}. Lucene has no general way to rebuild a
   * query, so any other, and any subclass of these, stays as it is and still works: swap its parts
   * before you wrap them.
   */
  public static Query swapPhrases(Query query) {
    return switch (Objects.requireNonNull(query, "query")) {
      case PhraseQuery phrase when phrase.getClass() == PhraseQuery.class ->
          new SequencePhraseQuery(phrase);
      case MultiPhraseQuery phrase -> new SequenceMultiPhraseQuery(phrase);
      case BooleanQuery bool -> swapClauses(bool);
      case BoostQuery boost -> new BoostQuery(swapPhrases(boost.getQuery()), boost.getBoost());
      case ConstantScoreQuery constant -> new ConstantScoreQuery(swapPhrases(constant.getQuery()));
      case DisjunctionMaxQuery max ->
          new DisjunctionMaxQuery(
              max.getDisjuncts().stream().map(SequenceQueries::swapPhrases).toList(),
              max.getTieBreakerMultiplier());
      case IndexOrDocValuesQuery either ->
          new IndexOrDocValuesQuery(
              swapPhrases(either.getIndexQuery()), swapPhrases(either.getRandomAccessQuery()));
      case KnnFloatVectorQuery knn when knn.getClass() == KnnFloatVectorQuery.class ->
          new KnnFloatVectorQuery(
              knn.getField(),
              knn.getTargetCopy(),
              knn.getK(),
              swapFilter(knn.getFilter()),
              knn.getSearchStrategy());
      case KnnByteVectorQuery knn when knn.getClass() == KnnByteVectorQuery.class ->
          new KnnByteVectorQuery(
              knn.getField(),
              knn.getTargetCopy(),
              knn.getK(),
              swapFilter(knn.getFilter()),
              knn.getSearchStrategy());
      default -> query;
    };
  }

  private static Query swapClauses(BooleanQuery query) {
    BooleanQuery.Builder builder = new BooleanQuery.Builder();
    builder.setMinimumNumberShouldMatch(query.getMinimumNumberShouldMatch());
    for (BooleanClause clause : query) {
      builder.add(swapPhrases(clause.query()), clause.occur());
    }
    return builder.build();
  }

  private static @Nullable Query swapFilter(@Nullable Query filter) {
    return filter == null ? null : swapPhrases(filter);
  }

  /**
   * Returns how often a term occurs at the positions {@code [from, to)}. Every document has a
   * value, which may be 0.
   *
   * @throws IllegalArgumentException unless {@code 0 <= from <= to}
   */
  public static DoubleValuesSource termCount(Term term, int from, int to) {
    Ranges.checkPositions(from, to);
    return new TermValuesSource(term, new TermValuesSource.Count(from, to));
  }

  /**
   * Returns the position of a term's n-th occurrence. A document with fewer has no value; {@link
   * DoubleValuesSource#getSortField(boolean, double)} says where it sorts.
   *
   * @param n 1 for the first occurrence, -1 for the last
   * @throws IllegalArgumentException if {@code n} is 0
   */
  public static DoubleValuesSource nthPosition(Term term, int n) {
    Ranges.checkOccurrence(n);
    return new TermValuesSource(term, new TermValuesSource.Position(n));
  }
}
