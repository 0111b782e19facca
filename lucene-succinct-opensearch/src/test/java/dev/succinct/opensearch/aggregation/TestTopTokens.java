// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.aggregation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.search.aggregations.InternalAggregation.ReduceContext;
import org.opensearch.search.aggregations.pipeline.PipelineAggregator;

/** The error bounds, against true counts, for any tree of reduces. */
public class TestTopTokens extends LuceneTestCase {
  private final Map<BytesRef, Long> truth = new HashMap<>();

  private InternalNextTokens slice(NextTokens sizes, int vocabulary) {
    TopTokens.Selector selector = new TopTokens.Selector(sizes.shardSize());
    for (int symbol = 0; symbol < vocabulary; symbol++) {
      long count = random().nextInt(1 + 100 / (symbol + 1));
      if (count > 0) {
        BytesRef term = new BytesRef("w" + symbol);
        truth.merge(term, count, Long::sum);
        selector.offer(new TokenCount(term, count, 0));
      }
    }
    return new InternalNextTokens("a", null, sizes, 1, selector.top());
  }

  private static InternalNextTokens overTheWire(InternalNextTokens result) throws IOException {
    try (BytesStreamOutput out = new BytesStreamOutput()) {
      result.writeTo(out);
      InternalNextTokens copy = new InternalNextTokens(out.bytes().streamInput());
      assertEquals(result, copy);
      assertEquals(result.hashCode(), copy.hashCode());
      return copy;
    }
  }

  private static InternalNextTokens reduce(List<InternalNextTokens> parts, ReduceContext context)
      throws IOException {
    return overTheWire(parts.getFirst().reduce(List.copyOf(parts), context));
  }

  private static ReduceContext partial(boolean withinShard) {
    ReduceContext context =
        ReduceContext.forPartialReduction(null, null, () -> PipelineAggregator.PipelineTree.EMPTY);
    context.setSliceLevel(withinShard);
    return context;
  }

  private static ReduceContext last() {
    return ReduceContext.forFinalReduction(
        null, null, buckets -> {}, PipelineAggregator.PipelineTree.EMPTY);
  }

  public void testBoundsHoldForAnyTreeOfReduces() throws IOException {
    int inexact = 0;
    int rounds = 500;
    for (int round = 0; round < rounds; round++) {
      truth.clear();
      int size = 1 + random().nextInt(8);
      NextTokens sizes = new NextTokens(size, size + random().nextInt(12));
      int vocabulary = random().nextInt(40);
      List<InternalNextTokens> shards = new ArrayList<>();
      long slices = 0;
      for (int shard = random().nextInt(6); shard >= 0; shard--) {
        List<InternalNextTokens> parts =
            Stream.generate(() -> slice(sizes, vocabulary))
                .limit(1L + random().nextInt(3))
                .toList();
        slices += parts.size();
        shards.add(reduce(parts, partial(true)));
        assertTrue(shards.getLast().top().listed().size() <= sizes.shardSize());
      }
      InternalNextTokens result = reduce(shards, last());

      Collections.shuffle(shards, random());
      while (shards.size() > 2) {
        shards.add(reduce(List.of(shards.removeFirst(), shards.removeFirst()), partial(false)));
      }
      assertEquals("partial reduces change nothing", result, reduce(shards, last()));

      assertEquals(slices, result.getProperty("occurrences"));
      check(result.top(), size, vocabulary <= sizes.shardSize());
      inexact += result.top().exact() ? 0 : 1;
    }
    assertTrue("inexact: " + inexact, 0 < inexact && inexact < rounds);
  }

  private void check(TopTokens top, int size, boolean nothingCut) {
    assertEquals(truth.values().stream().mapToLong(count -> count).sum(), top.total());
    assertEquals(Math.min(size, truth.size()), top.listed().size());
    assertEquals(top.listed().stream().sorted(TokenCount.ORDER).toList(), top.listed());
    assertTrue(top.exact() || !nothingCut);
    if (top.exact()) {
      assertEquals(
          truth.values().stream().sorted(Comparator.reverseOrder()).limit(size).toList(),
          top.listed().stream().map(TokenCount::count).toList());
    }
    for (TokenCount token : top.listed()) {
      long count = truth.remove(token.term());
      assertTrue(
          token + " " + count, token.count() <= count && count <= token.count() + token.error());
    }
    assertTrue(truth.values().stream().allMatch(count -> count <= top.unlisted()));
  }
}
