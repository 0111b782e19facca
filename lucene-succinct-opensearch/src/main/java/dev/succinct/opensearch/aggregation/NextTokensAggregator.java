// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.aggregation;

import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.corpus.Neighbors;
import dev.succinct.opensearch.request.Finder;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.InternalAggregation;
import org.opensearch.search.aggregations.LeafBucketCollector;
import org.opensearch.search.aggregations.metrics.MetricsAggregator;
import org.opensearch.search.internal.SearchContext;

/**
 * Counts the terms that follow the hits in each bucket's documents.
 *
 * <p>Within a segment, a bucket counts by symbol in a {@link Neighbors}, which looks a term's bytes
 * up once. These are emptied into the bucket's {@link Tally} when the segment ends, or when more
 * than {@value #MAX_OPEN} buckets have one.
 */
final class NextTokensAggregator extends MetricsAggregator {
  private static final int MAX_OPEN = 256;

  /** The objects of a term in a tally or in a list, apart from its bytes. */
  private static final int TERM_BYTES = 112;

  private static final int TALLY_BYTES = 256;

  private static final class Tally {
    long occurrences;
    final Map<BytesRef, Long> counts = new HashMap<>();
  }

  private final @Nullable Finder finder;
  private final NextTokens sizes;
  private final Map<Long, Neighbors> open = new HashMap<>();
  private final Map<Long, Tally> tallies = new HashMap<>();

  /** The open one that is in use, and the bytes that it is charged with so far. */
  private @Nullable Neighbors growing;

  private long growingBytes;

  NextTokensAggregator(
      String name,
      @Nullable Finder finder,
      NextTokens sizes,
      SearchContext context,
      @Nullable Aggregator parent,
      @Nullable Map<String, Object> metadata)
      throws IOException {
    super(name, context, parent, metadata);
    this.finder = finder;
    this.sizes = sizes;
  }

  @Override
  protected LeafBucketCollector getLeafCollector(LeafReaderContext leaf, LeafBucketCollector sub)
      throws IOException {
    flush();
    Candidates candidates = finder == null ? null : Candidates.of(leaf.reader(), finder.required());
    if (finder == null || candidates == null) {
      return LeafBucketCollector.NO_OP_COLLECTOR;
    }
    Hits hits = finder.hits().apply(Corpus.openLeaf(leaf.reader(), finder.field(), this::poll));
    return new LeafBucketCollector() {
      @Override
      public void collect(int doc, long bucket) throws IOException {
        if (candidates.mayHave(doc)) {
          add(hits, doc, bucket);
        }
      }
    };
  }

  private void add(Hits hits, int doc, long bucket) throws IOException {
    Neighbors neighbors = open.get(bucket);
    if (neighbors == null) {
      if (open.size() == MAX_OPEN) {
        flush();
      }
      neighbors = hits.following();
      open.put(bucket, neighbors);
      growingBytes = 0;
    } else {
      growingBytes = neighbors.ramBytesUsed();
    }
    growing = neighbors;
    neighbors.add(doc);
    chargeGrowth();
  }

  /** Runs every few hundred steps, so also within one long document. */
  private boolean poll() {
    checkCancelled();
    chargeGrowth();
    return false;
  }

  private void chargeGrowth() {
    long growth = growing == null ? 0 : growing.ramBytesUsed() - growingBytes;
    if (growth != 0) {
      addRequestCircuitBreakerBytes(growth);
      growingBytes += growth;
    }
  }

  private void flush() throws IOException {
    for (Long bucket : List.copyOf(open.keySet())) {
      Neighbors neighbors = Objects.requireNonNull(open.remove(bucket));
      growing = neighbors;
      growingBytes = neighbors.ramBytesUsed();
      addToTally(bucket, neighbors);
      growing = null;
      addRequestCircuitBreakerBytes(-growingBytes);
    }
  }

  private void addToTally(long bucket, Neighbors neighbors) throws IOException {
    if (!tallies.containsKey(bucket)) {
      addRequestCircuitBreakerBytes(TALLY_BYTES);
    }
    Tally tally = tallies.computeIfAbsent(bucket, unused -> new Tally());
    tally.occurrences += neighbors.hits();
    neighbors.forEach(
        entry -> {
          if (tally.counts.merge(entry.term(), entry.count(), Long::sum) == entry.count()) {
            addRequestCircuitBreakerBytes((long) TERM_BYTES + entry.term().length);
          }
        });
  }

  @Override
  public InternalAggregation buildAggregation(long bucket) throws IOException {
    checkCancelled();
    flush();
    Tally tally = tallies.get(bucket);
    if (tally == null) {
      return buildEmptyAggregation();
    }
    addRequestCircuitBreakerBytes(
        (long) TERM_BYTES * Math.min(sizes.shardSize(), tally.counts.size()));
    TopTokens.Selector selector = new TopTokens.Selector(sizes.shardSize());
    tally.counts.forEach((term, count) -> selector.offer(new TokenCount(term, count, 0)));
    return new InternalNextTokens(name, metadata(), sizes, tally.occurrences, selector.top());
  }

  @Override
  public InternalAggregation buildEmptyAggregation() {
    return new InternalNextTokens(name, metadata(), sizes, 0, TopTokens.EMPTY);
  }
}
