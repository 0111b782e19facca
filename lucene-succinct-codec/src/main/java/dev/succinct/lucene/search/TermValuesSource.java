// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.match.QueryTerms;
import dev.succinct.lucene.match.SegmentTerms;
import dev.succinct.lucene.match.TermPositions;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/** A number for each document, from the positions of one term in it. */
final class TermValuesSource extends DoubleValuesSource {
  /** Stands for no value. */
  private static final int MISSING = -1;

  /** What is asked of a document. */
  sealed interface Question {
    /** Answers for the document that the term's postings are on. */
    int answer(TermPositions positions) throws IOException;

    /** Answers for a document without the term. */
    int answerIfAbsent();

    String describe(Term term);
  }

  /** The number of occurrences at the positions {@code [from, to)}. */
  record Count(int from, int to) implements Question {
    @Override
    public int answer(TermPositions positions) throws IOException {
      return positions.count(from, to, Integer.MAX_VALUE);
    }

    @Override
    public int answerIfAbsent() {
      return 0;
    }

    @Override
    public String describe(Term term) {
      return "count(" + term + " at " + Ranges.positions(from, to) + ")";
    }
  }

  /** The position of the n-th occurrence. */
  record Position(int n) implements Question {
    @Override
    public int answer(TermPositions positions) throws IOException {
      int k = TermPositions.occurrence(n, positions.postings().freq());
      return k == 0 ? MISSING : positions.position(k);
    }

    @Override
    public int answerIfAbsent() {
      return MISSING;
    }

    @Override
    public String describe(Term term) {
      return "occurrence(" + term + ", " + n + ")";
    }
  }

  private final Term term;
  private final Question question;

  TermValuesSource(Term term, Question question) {
    this.term = Objects.requireNonNull(term, "term");
    this.question = question;
  }

  @Override
  public DoubleValues getValues(LeafReaderContext context, @Nullable DoubleValues scores)
      throws IOException {
    SegmentTerms segment = new QueryTerms(term).in(context, this);
    TermPositions positions = segment == null ? null : TermPositions.open(segment, false);
    return new DoubleValues() {
      private int current = -1;
      private int value;

      @Override
      public boolean advanceExact(int doc) throws IOException {
        if (doc != current) {
          current = doc;
          value =
              positions != null && holds(positions.postings(), doc)
                  ? question.answer(positions)
                  : question.answerIfAbsent();
        }
        return value != MISSING;
      }

      @Override
      public double doubleValue() {
        return value;
      }
    };
  }

  private static boolean holds(PostingsEnum postings, int doc) throws IOException {
    return (postings.docID() < doc ? postings.advance(doc) : postings.docID()) == doc;
  }

  @Override
  public boolean needsScores() {
    return false;
  }

  @Override
  public DoubleValuesSource rewrite(IndexSearcher searcher) {
    return this;
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return true;
  }

  @Override
  public String toString() {
    return question.describe(term);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TermValuesSource that
        && term.equals(that.term)
        && question.equals(that.question);
  }

  @Override
  public int hashCode() {
    return Objects.hash(term, question);
  }
}
