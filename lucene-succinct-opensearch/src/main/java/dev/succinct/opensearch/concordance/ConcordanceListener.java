// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.concordance;

import dev.succinct.opensearch.request.Finder;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.internal.SearchContext;

/**
 * Ties a concordance request to a shard's search context before each phase.
 *
 * <p>A fetch sub-phase cannot do this for itself. It sees neither the task nor the end of the
 * context, and it runs only on shards with hits, so its failure would be a 200 with hits missing.
 */
public final class ConcordanceListener implements SearchOperationListener {
  /** Creates the listener, which has no state. */
  public ConcordanceListener() {}

  @Override
  public void onPreQueryPhase(SearchContext context) {
    try {
      bind(context);
    } catch (RuntimeException e) {
      // The host only logs what a listener throws, so the query has to throw it.
      context.parsedQuery(new ParsedQuery(new FailingQuery(e)));
    }
  }

  @Override
  public void onPreFetchPhase(SearchContext context) {
    bind(context);
  }

  private static void bind(SearchContext context) {
    if (context.getSearchExt(ConcordanceRequest.NAME) instanceof ConcordanceRequest request
        && !(request instanceof ShardConcordance)) {
      Finder finder;
      try {
        finder =
            request.lookUp.finder(ConcordanceRequest.NAME, context.getQueryShardContext(), true);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      if (finder != null) {
        context.addSearchExt(new ShardConcordance(request, finder, context));
      }
    }
  }

  /** Fails the query phase, also on a shard without documents. */
  private static final class FailingQuery extends Query {
    private final RuntimeException cause;

    FailingQuery(RuntimeException cause) {
      this.cause = cause;
    }

    @Override
    public Query rewrite(IndexSearcher searcher) {
      throw cause;
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
      throw cause;
    }

    @Override
    public void visit(QueryVisitor visitor) {
      visitor.visitLeaf(this);
    }

    @Override
    public String toString(@Nullable String field) {
      return "failing(" + cause.getMessage() + ")";
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof FailingQuery that && cause.equals(that.cause);
    }

    @Override
    public int hashCode() {
      return cause.hashCode();
    }
  }
}
