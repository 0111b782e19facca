// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.match.PhraseShape;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Finds the hits of a {@link MultiPhraseQuery}, with the same scores, as a {@link
 * SequencePhraseQuery} finds those of a phrase.
 *
 * <p>It runs as the original on a segment in another format, with a slop above 31, and if one
 * position lists a term twice. Where alternatives of the first position are stacked in a document,
 * the original's search for the top hits may miss that document; this one does not.
 *
 * @see SequenceQueries#swapPhrases
 */
public final class SequenceMultiPhraseQuery extends Query {
  private final MultiPhraseQuery phrase;

  /** Wraps any phrase. */
  public SequenceMultiPhraseQuery(MultiPhraseQuery phrase) {
    this.phrase = Objects.requireNonNull(phrase, "phrase");
  }

  /** Returns the phrase. */
  public MultiPhraseQuery getPhrase() {
    return phrase;
  }

  /** Returns the shape, or null if the original has to run. */
  private @Nullable PhraseShape shape() {
    Term[][] slots = phrase.getTermArrays();
    if (slots.length < 2 || Arrays.stream(slots).anyMatch(slot -> slot.length == 0)) {
      return null;
    }
    PhraseShape shape = PhraseShape.of(phrase);
    return shape.suitsASequence() ? shape : null;
  }

  @Override
  public Query rewrite(IndexSearcher searcher) throws IOException {
    PhraseShape shape = shape();
    return shape != null && PhraseCountWeight.hasSequence(searcher, shape.slots()[0][0].field())
        ? this
        : phrase.rewrite(searcher);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    PhraseShape shape = shape();
    return shape == null
        ? phrase.createWeight(searcher, scoreMode, boost)
        : new PhraseCountWeight(
            this, phrase, shape, 1, Integer.MAX_VALUE, searcher, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    Term[][] slots = phrase.getTermArrays();
    if (slots.length == 0 || slots[0].length == 0 || visitor.acceptField(slots[0][0].field())) {
      phrase.visit(visitor.getSubVisitor(BooleanClause.Occur.MUST, this));
    }
  }

  @Override
  public String toString(@Nullable String field) {
    return "sequence(" + phrase.toString(field) + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SequenceMultiPhraseQuery that && phrase.equals(that.phrase);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), phrase);
  }
}
