// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.aggregation;

import dev.succinct.lucene.pattern.TokenPattern;
import dev.succinct.opensearch.FakeShard;
import dev.succinct.opensearch.request.FieldPhrase;
import dev.succinct.opensearch.request.Finder;
import dev.succinct.opensearch.request.PositionRange;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.opensearch.core.common.breaker.CircuitBreakingException;
import org.opensearch.core.tasks.TaskCancelledException;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.AggregatorBase;
import org.opensearch.search.aggregations.InternalAggregation;
import org.opensearch.search.aggregations.LeafBucketCollector;
import org.opensearch.search.aggregations.metrics.InternalValueCount;

/** The aggregators on one shard: many buckets, cancellation, and the circuit breaker. */
public class TestAggregators extends LuceneTestCase {
  private static final List<Finder> FINDERS =
      List.of(
          Finder.of(new FieldPhrase(new PhraseQuery("body", "a", "b"), 0)),
          Finder.of("body", TokenPattern.parse("'a' 'b|z'")));
  private static final List<Metric> METRICS =
      List.of(new Occurrences(new PositionRange(1, Integer.MAX_VALUE)), new NextTokens(10, 10));

  /** Puts each document, in the given order within its segment, into the bucket {@code doc % n}. */
  private static InternalAggregation[] aggregate(
      Finder finder,
      FakeShard shard,
      Metric metric,
      IndexReader reader,
      int buckets,
      boolean backwards)
      throws IOException {
    try {
      Aggregator aggregator = metric.aggregator("a", finder, shard.context(), null, null);
      aggregator.preCollection();
      for (LeafReaderContext leaf : reader.leaves()) {
        LeafBucketCollector collector = aggregator.getLeafCollector(leaf);
        for (int i = 0; i < leaf.reader().maxDoc(); i++) {
          int doc = backwards ? leaf.reader().maxDoc() - 1 - i : i;
          collector.collect(doc, (leaf.docBase + doc) % buckets);
        }
      }
      aggregator.postCollection();
      return aggregator.buildAggregations(LongStream.rangeClosed(0, buckets).toArray());
    } finally {
      shard.close();
    }
  }

  public void testManyBuckets() throws IOException {
    int buckets = 700;
    List<String> bodies = new ArrayList<>();
    long[] counts = new long[buckets + 1];
    List<Map<String, Long>> next =
        Stream.<Map<String, Long>>generate(HashMap::new).limit(buckets + 1L).toList();
    for (int doc = 0; doc < 4000; doc++) {
      List<String> words =
          random().ints(random().nextInt(12), 'a', 'e').mapToObj(Character::toString).toList();
      bodies.add(String.join(" ", words));
      for (int i = 0; i + 1 < words.size(); i++) {
        if (words.subList(i, i + 2).equals(List.of("a", "b"))) {
          counts[doc % buckets] += i >= 1 ? 1 : 0;
          if (i + 2 < words.size()) {
            next.get(doc % buckets).merge(words.get(i + 2), 1L, Long::sum);
          }
        }
      }
    }
    try (Directory directory = FakeShard.index(bodies);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      for (int round = 0; round < 2 * FINDERS.size(); round++) {
        Finder finder = FINDERS.get(round / 2);
        boolean backwards = round % 2 == 1;
        InternalAggregation[] sums =
            aggregate(finder, new FakeShard(), METRICS.get(0), reader, buckets, backwards);
        InternalAggregation[] tops =
            aggregate(finder, new FakeShard(), METRICS.get(1), reader, buckets, backwards);
        for (int bucket = 0; bucket <= buckets; bucket++) {
          assertEquals(counts[bucket], ((InternalValueCount) sums[bucket]).getValue());
          assertEquals(
              next.get(bucket),
              ((InternalNextTokens) tops[bucket])
                  .top().listed().stream()
                      .collect(
                          Collectors.toMap(
                              token -> token.term().utf8ToString(), TokenCount::count)));
        }
      }
    }
  }

  public void testCancellationReachesIntoALongDocument() throws IOException {
    try (Directory directory = FakeShard.oneLongDocument();
        DirectoryReader reader = DirectoryReader.open(directory)) {
      for (int round = 0; round < METRICS.size() * FINDERS.size(); round++) {
        Metric metric = METRICS.get(round % METRICS.size());
        Finder finder = FINDERS.get(round / METRICS.size());
        FakeShard shard = new FakeShard();
        shard.cancelAfter(10);
        expectThrows(
            TaskCancelledException.class, () -> aggregate(finder, shard, metric, reader, 1, false));
      }
    }
  }

  public void testNothingStaysChargedWhereverTheBreakerTrips() throws IOException {
    try (Directory directory = FakeShard.oneLongDocument();
        DirectoryReader reader = DirectoryReader.open(directory)) {
      // Below this, the host's own charge for an aggregator trips, outside our code.
      long least = AggregatorBase.DEFAULT_WEIGHT;
      for (long room = 0; room < 500_000; room += 16 + room / 2) {
        FakeShard shard = new FakeShard();
        shard.breakAbove(least + room);
        expectThrows(
            CircuitBreakingException.class,
            () -> aggregate(FINDERS.getFirst(), shard, METRICS.get(1), reader, 1, false));
      }
    }
  }
}
