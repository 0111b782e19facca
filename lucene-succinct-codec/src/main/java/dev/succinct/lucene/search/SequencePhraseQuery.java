// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.match.PhraseShape;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Finds the hits of a {@link PhraseQuery}, with the same scores, by looking at the neighbours of
 * its rarest term in the token sequence. No term's positions are decoded, so frequent words add
 * little to the cost.
 *
 * <p>A phrase with a slop above 31 runs as the original, and so does any phrase on a segment in
 * another format. Like the original, a search for the top hits may miss a document in which the
 * analyzer put the phrase's first term twice at one position.
 *
 * <p>It is a {@link PhraseQuery} itself, since highlighters know a query by its class.
 *
 * @see SequenceQueries#swapPhrases
 */
public final class SequencePhraseQuery extends PhraseQuery {
  private final PhraseQuery phrase;

  /** Wraps any phrase. */
  public SequencePhraseQuery(PhraseQuery phrase) {
    super(
        Objects.requireNonNull(phrase, "phrase").getSlop(),
        phrase.getField(),
        Stream.of(phrase.getTerms()).map(Term::bytes).toArray(BytesRef[]::new));
    this.phrase = phrase instanceof SequencePhraseQuery swapped ? swapped.phrase : phrase;
  }

  /** No constructor of the superclass takes positions. */
  @Override
  public int[] getPositions() {
    return phrase.getPositions();
  }

  /** Returns the phrase. */
  public PhraseQuery getPhrase() {
    return phrase;
  }

  @Override
  public Query rewrite(IndexSearcher searcher) throws IOException {
    Query rewritten = phrase.rewrite(searcher);
    if (!(rewritten instanceof PhraseQuery same)
        || same.getSlop() > PhraseShape.MAX_SLOP
        || !PhraseCountWeight.hasSequence(searcher, same.getField())) {
      return rewritten;
    }
    return same.equals(phrase) ? this : new SequencePhraseQuery(same);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    PhraseShape shape = PhraseCountWeight.shapeOf(phrase);
    return shape.suitsASequence()
        ? new PhraseCountWeight(
            this, phrase, shape, 1, Integer.MAX_VALUE, searcher, scoreMode, boost)
        : phrase.createWeight(searcher, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(phrase.getField())) {
      phrase.visit(visitor.getSubVisitor(BooleanClause.Occur.MUST, this));
    }
  }

  @Override
  public String toString(@Nullable String field) {
    return "sequence(" + phrase.toString(field) + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SequencePhraseQuery that && phrase.equals(that.phrase);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), phrase);
  }
}
