// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.match.patterns.CompiledPattern;
import dev.succinct.lucene.pattern.TokenPattern;
import dev.succinct.lucene.pattern.TokenPatternException;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Matches the documents in which a {@link TokenPattern} occurs. The score is the number of its
 * matches there, times the boost.
 *
 * <pre>
 * new TokenPatternQuery("body", TokenPattern.parse("[pos='ADJ']+ 'harbou?r' within &lt;s/&gt;"));
 * </pre>
 *
 * <p>A search throws {@link TokenPatternException} if the index has the field but not a layer of
 * the pattern, and {@link IllegalArgumentException} if one is not in the Succinct format. A
 * searcher's time-out acts between documents as usual; if it passes during a long search of one
 * document, that ends in an {@link ExitingReaderException}.
 */
public final class TokenPatternQuery extends Query {
  private final String field;
  private final TokenPattern pattern;

  /** Searches a field and its layers. */
  public TokenPatternQuery(String field, TokenPattern pattern) {
    this.field = Objects.requireNonNull(field, "field");
    this.pattern = Objects.requireNonNull(pattern, "pattern");
  }

  /** Returns the field of the words. */
  public String getField() {
    return field;
  }

  /** Returns the pattern. */
  public TokenPattern getPattern() {
    return pattern;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    CompiledPattern compiled = new CompiledPattern(field, pattern);
    // A highlighter searches one segment, which need not have every layer.
    if (searcher.getLeafContexts().stream()
        .allMatch(leaf -> Highlighting.whole(leaf).equals(leaf))) {
      compiled.requireLayers(searcher.getIndexReader());
    }
    return new TokenPatternWeight(this, compiled, searcher.getTimeout(), scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(field)) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return (field.equals(defaultField) ? "" : field + ":")
        + (pattern.isLongest() ? "longest(" : "pattern(")
        + pattern
        + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TokenPatternQuery that
        && field.equals(that.field)
        && pattern.equals(that.pattern);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), field, pattern);
  }
}
