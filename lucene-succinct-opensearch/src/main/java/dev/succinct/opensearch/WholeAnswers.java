// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch;

import dev.succinct.opensearch.aggregation.TextAggregationBuilder;
import dev.succinct.opensearch.concordance.ConcordanceRequest;
import dev.succinct.opensearch.query.TextQueryBuilder;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.search.BooleanClause;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.ActionRequest;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.core.action.ActionListener;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryBuilderVisitor;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.builder.SearchSourceBuilder;

/**
 * Makes a search with a look-up or a pattern fail if one of its shards does. The host would answer
 * 200, with the numbers of the other shards.
 *
 * <p>A request may still ask for partial results, unless its response would call them exact.
 */
final class WholeAnswers extends ActionFilter.Simple {
  @Override
  public int order() {
    return 0;
  }

  @Override
  protected boolean apply(String action, ActionRequest request, ActionListener<?> listener) {
    if (request instanceof SearchRequest search && search.source() != null) {
      SearchSourceBuilder source = search.source();
      List<TextAggregationBuilder> ours =
          source.aggregations() == null
              ? List.of()
              : find(source.aggregations().getAggregatorFactories()).toList();
      boolean looksUp =
          !ours.isEmpty()
              || source.ext().stream().anyMatch(ConcordanceRequest.class::isInstance)
              || hasPattern(source.query())
              || hasPattern(source.postFilter());
      if ((looksUp && search.allowPartialSearchResults() == null)
          || ours.stream().anyMatch(TextAggregationBuilder::statesItsError)) {
        search.allowPartialSearchResults(false);
      }
    }
    return true;
  }

  private static boolean hasPattern(@Nullable QueryBuilder query) {
    PatternSpotter spotter = new PatternSpotter();
    if (query != null) {
      query.visit(spotter);
    }
    return spotter.found;
  }

  private static final class PatternSpotter implements QueryBuilderVisitor {
    private boolean found;

    @Override
    public void accept(QueryBuilder query) {
      found |= query instanceof TextQueryBuilder ours && ours.needsSequence();
    }

    @Override
    public QueryBuilderVisitor getChildVisitor(BooleanClause.Occur occur) {
      return this;
    }
  }

  private static Stream<TextAggregationBuilder> find(Collection<AggregationBuilder> aggregations) {
    return aggregations.stream()
        .flatMap(
            aggregation ->
                aggregation instanceof TextAggregationBuilder ours
                    ? Stream.of(ours)
                    : find(aggregation.getSubAggregations()));
  }
}
