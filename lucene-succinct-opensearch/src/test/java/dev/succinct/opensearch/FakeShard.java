// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch;

import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.Assert;
import org.mockito.Mockito;
import org.mockito.stubbing.Answer;
import org.opensearch.common.lease.Releasable;
import org.opensearch.common.lease.Releasables;
import org.opensearch.common.util.BigArrays;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.common.breaker.CircuitBreakingException;
import org.opensearch.core.common.breaker.NoopCircuitBreaker;
import org.opensearch.core.indices.breaker.CircuitBreakerService;
import org.opensearch.core.indices.breaker.NoneCircuitBreakerService;
import org.opensearch.search.internal.SearchContext;

/** A shard's search context that counts what is charged to it, and that can be cancelled. */
public final class FakeShard {
  private final List<Releasable> open = new ArrayList<>();
  private long charged;
  private long limit = Long.MAX_VALUE;
  private int checksLeft = Integer.MAX_VALUE;

  private final CircuitBreaker breaker =
      new NoopCircuitBreaker(CircuitBreaker.REQUEST) {
        @Override
        public double addEstimateBytesAndMaybeBreak(long bytes, String label) {
          if (charged + bytes > limit) {
            throw new CircuitBreakingException(label, Durability.TRANSIENT);
          }
          return (double) addWithoutBreaking(bytes);
        }

        @Override
        public long addWithoutBreaking(long bytes) {
          charged += bytes;
          return charged;
        }
      };

  /** Indexes the field "body" in the Succinct format, in segments of 1,500 documents. */
  public static Directory index(List<String> bodies) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(TestUtil.alwaysPostingsFormat(new SuccinctPostingsFormat()))
            .setMaxBufferedDocs(1500);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (String body : bodies) {
        writer.addDocument(List.of(new TextField("body", body, Field.Store.NO)));
      }
    }
    return directory;
  }

  /** Indexes "a b w0 a b w1 ...", with 10,000 different words after the phrase. */
  public static Directory oneLongDocument() throws IOException {
    return index(
        List.of(
            IntStream.range(0, 10_000)
                .mapToObj(i -> "a b w" + i)
                .collect(Collectors.joining(" "))));
  }

  /** Lets so many checks for cancellation pass. */
  public void cancelAfter(int checks) {
    checksLeft = checks;
  }

  /** Sets the limit of the request breaker. */
  public void breakAbove(long bytes) {
    limit = bytes;
  }

  /** Returns the context. */
  public SearchContext context() {
    CircuitBreakerService service =
        new NoneCircuitBreakerService() {
          @Override
          public CircuitBreaker getBreaker(String name) {
            return breaker;
          }
        };
    BigArrays arrays = new BigArrays(null, service, CircuitBreaker.REQUEST).withCircuitBreaking();
    Answer<Object> answer =
        call ->
            switch (call.getMethod().getName()) {
              case "bigArrays" -> arrays;
              case "isCancelled" -> --checksLeft < 0;
              case "addReleasable" -> {
                open.add(call.getArgument(0));
                yield null;
              }
              default -> null;
            };
    return Mockito.mock(
        SearchContext.class, Mockito.withSettings().stubOnly().defaultAnswer(answer));
  }

  /** Ends the search, and fails if anything stays charged. */
  public void close() {
    Releasables.close(open);
    Assert.assertEquals("still charged", 0, charged);
  }
}
