// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.aggregation;

import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.opensearch.request.Finder;
import dev.succinct.opensearch.request.PositionRange;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lease.Releasables;
import org.opensearch.common.util.LongArray;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.InternalAggregation;
import org.opensearch.search.aggregations.LeafBucketCollector;
import org.opensearch.search.aggregations.metrics.InternalValueCount;
import org.opensearch.search.aggregations.metrics.NumericMetricsAggregator;
import org.opensearch.search.internal.SearchContext;

/**
 * Sums the occurrences in each bucket's documents. The result is the host's {@code value_count}, so
 * clients parse it, buckets sort by it and pipelines read it.
 */
final class OccurrencesAggregator extends NumericMetricsAggregator.SingleValue {
  private final @Nullable Finder finder;
  private final PositionRange range;

  /** Null only if the breaker trips in the constructor, after which the host still closes this. */
  private LongArray counts;

  OccurrencesAggregator(
      String name,
      @Nullable Finder finder,
      PositionRange range,
      SearchContext context,
      @Nullable Aggregator parent,
      @Nullable Map<String, Object> metadata)
      throws IOException {
    super(name, context, parent, metadata);
    this.finder = finder;
    this.range = range;
    counts = context.bigArrays().newLongArray(1);
  }

  @Override
  protected LeafBucketCollector getLeafCollector(LeafReaderContext leaf, LeafBucketCollector sub)
      throws IOException {
    Candidates candidates = finder == null ? null : Candidates.of(leaf.reader(), finder.required());
    if (finder == null || candidates == null) {
      return LeafBucketCollector.NO_OP_COLLECTOR;
    }
    Hits hits = finder.hits().apply(Corpus.openLeaf(leaf.reader(), finder.field(), this::poll));
    return new LeafBucketCollector() {
      @Override
      public void collect(int doc, long bucket) throws IOException {
        if (candidates.mayHave(doc)) {
          counts = context.bigArrays().grow(counts, bucket + 1);
          counts.increment(bucket, hits.count(doc, range.from(), range.to()));
        }
      }
    };
  }

  private boolean poll() {
    checkCancelled();
    return false;
  }

  private long count(long bucket) {
    return bucket < counts.size() ? counts.get(bucket) : 0;
  }

  @Override
  public double metric(long bucket) {
    return (double) count(bucket);
  }

  @Override
  public InternalAggregation buildAggregation(long bucket) {
    return new InternalValueCount(name, count(bucket), metadata());
  }

  @Override
  public InternalAggregation buildEmptyAggregation() {
    return new InternalValueCount(name, 0, metadata());
  }

  @Override
  protected void doClose() {
    Releasables.close(counts);
  }
}
