// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.query;

import java.io.IOException;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A counting query that highlighters take for a phrase, and that searches rewrite to the real one.
 *
 * <p>The host's highlighters look at a query before it is rewritten, and know queries by their
 * class. Of any other class they would mark each term wherever it stands, or none at all.
 */
final class HighlightedAs extends PhraseQuery {
  private final PhraseQuery phrase;
  private final Query real;

  HighlightedAs(PhraseQuery phrase, Query real) {
    super(
        phrase.getField(), Stream.of(phrase.getTerms()).map(Term::bytes).toArray(BytesRef[]::new));
    this.phrase = phrase;
    this.real = real;
  }

  HighlightedAs(Term term, Query real) {
    this(new PhraseQuery(term.field(), term.bytes()), real);
  }

  @Override
  public int[] getPositions() {
    return phrase.getPositions();
  }

  @Override
  public Query rewrite(IndexSearcher searcher) {
    return real;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    return searcher.rewrite(real).createWeight(searcher, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    real.visit(visitor);
  }

  @Override
  public String toString(@Nullable String field) {
    return real.toString(field);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HighlightedAs that && real.equals(that.real);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + real.hashCode();
  }
}
