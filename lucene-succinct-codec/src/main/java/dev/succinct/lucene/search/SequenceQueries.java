// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import java.util.Objects;
import java.util.function.UnaryOperator;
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
    return replace(
        query,
        leaf ->
            switch (leaf) {
              case PhraseQuery phrase when phrase.getClass() == PhraseQuery.class ->
                  new SequencePhraseQuery(phrase);
              case MultiPhraseQuery phrase -> new SequenceMultiPhraseQuery(phrase);
              default -> leaf;
            });
  }

  /**
   * Undoes {@link #swapPhrases}, for a highlighter or other code that knows only Lucene's queries.
   * Hits and scores stay the same. A {@link PhraseCountQuery} becomes its phrase, with the count as
   * a filter.
   */
  public static Query restorePhrases(Query query) {
    return replace(
        query,
        leaf ->
            switch (leaf) {
              case SequencePhraseQuery swapped -> swapped.getPhrase();
              case SequenceMultiPhraseQuery swapped -> swapped.getPhrase();
              case PhraseCountQuery count ->
                  new BooleanQuery.Builder()
                      .add(restorePhrases(count.getPhrase()), BooleanClause.Occur.MUST)
                      .add(count, BooleanClause.Occur.FILTER)
                      .build();
              default -> leaf;
            });
  }

  /** Rebuilds the wrappers that can be rebuilt, and passes every other query to a function. */
  private static Query replace(Query query, UnaryOperator<Query> leaves) {
    return switch (Objects.requireNonNull(query, "query")) {
      case BooleanQuery bool -> replaceClauses(bool, leaves);
      case BoostQuery boost -> new BoostQuery(replace(boost.getQuery(), leaves), boost.getBoost());
      case ConstantScoreQuery constant ->
          new ConstantScoreQuery(replace(constant.getQuery(), leaves));
      case DisjunctionMaxQuery max ->
          new DisjunctionMaxQuery(
              max.getDisjuncts().stream().map(part -> replace(part, leaves)).toList(),
              max.getTieBreakerMultiplier());
      case IndexOrDocValuesQuery either ->
          new IndexOrDocValuesQuery(
              replace(either.getIndexQuery(), leaves),
              replace(either.getRandomAccessQuery(), leaves));
      case KnnFloatVectorQuery knn when knn.getClass() == KnnFloatVectorQuery.class ->
          new KnnFloatVectorQuery(
              knn.getField(),
              knn.getTargetCopy(),
              knn.getK(),
              replaceFilter(knn.getFilter(), leaves),
              knn.getSearchStrategy());
      case KnnByteVectorQuery knn when knn.getClass() == KnnByteVectorQuery.class ->
          new KnnByteVectorQuery(
              knn.getField(),
              knn.getTargetCopy(),
              knn.getK(),
              replaceFilter(knn.getFilter(), leaves),
              knn.getSearchStrategy());
      default -> leaves.apply(query);
    };
  }

  private static Query replaceClauses(BooleanQuery query, UnaryOperator<Query> leaves) {
    BooleanQuery.Builder builder = new BooleanQuery.Builder();
    builder.setMinimumNumberShouldMatch(query.getMinimumNumberShouldMatch());
    for (BooleanClause clause : query) {
      builder.add(replace(clause.query(), leaves), clause.occur());
    }
    return builder.build();
  }

  private static @Nullable Query replaceFilter(
      @Nullable Query filter, UnaryOperator<Query> leaves) {
    return filter == null ? null : replace(filter, leaves);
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
