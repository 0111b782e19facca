// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.concordance;

import dev.succinct.opensearch.FakeShard;
import dev.succinct.opensearch.request.FieldPhrase;
import dev.succinct.opensearch.request.FieldText;
import dev.succinct.opensearch.request.Finder;
import dev.succinct.opensearch.request.LookUp;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.opensearch.core.common.breaker.CircuitBreakingException;
import org.opensearch.core.tasks.TaskCancelledException;
import org.opensearch.search.SearchHit;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.FetchSubPhaseProcessor;
import org.opensearch.search.lookup.SourceLookup;

/** One hit with many lines: the limit, cancellation and the circuit breaker. */
public class TestShardConcordance extends LuceneTestCase {
  private static List<Object> lines(FakeShard shard) throws IOException {
    try (Directory directory = FakeShard.oneLongDocument();
        DirectoryReader reader = DirectoryReader.open(directory)) {
      ConcordanceRequest request =
          new ConcordanceRequest(new LookUp(new FieldText("body", "a b", null)), 1, 1000);
      FetchSubPhaseProcessor processor =
          new ShardConcordance(
                  request,
                  Finder.of(new FieldPhrase(new PhraseQuery("body", "a", "b"), 0)),
                  shard.context())
              .processor();
      LeafReaderContext leaf = reader.leaves().getFirst();
      SearchHit hit = new SearchHit(0);
      processor.setNextReader(leaf);
      processor.process(new FetchSubPhase.HitContext(hit, leaf, 0, new SourceLookup()));
      return hit.field("_concordance").getValues();
    } finally {
      shard.close();
    }
  }

  public void testTheFirstLinesAreReturned() throws IOException {
    List<Object> lines = lines(new FakeShard());
    assertEquals(1000, lines.size());
    assertEquals(
        Map.of(
            "position",
            2997,
            "end_position",
            2999,
            "left",
            "w998",
            "match",
            "a b",
            "right",
            "w999"),
        lines.getLast());
  }

  public void testCancellationReachesIntoAHit() {
    FakeShard shard = new FakeShard();
    shard.cancelAfter(5);
    expectThrows(TaskCancelledException.class, () -> lines(shard));
  }

  public void testLinesAreCharged() {
    FakeShard shard = new FakeShard();
    shard.breakAbove(100_000);
    expectThrows(CircuitBreakingException.class, () -> lines(shard));
  }
}
