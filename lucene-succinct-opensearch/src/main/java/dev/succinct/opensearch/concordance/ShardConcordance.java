// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.concordance;

import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.corpus.Line;
import dev.succinct.lucene.corpus.OriginalLine;
import dev.succinct.lucene.corpus.Token;
import dev.succinct.opensearch.request.Finder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.document.DocumentField;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.tasks.TaskCancelledException;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.FetchSubPhaseProcessor;
import org.opensearch.search.internal.SearchContext;

/**
 * A request as one shard runs it. Its lines stay charged to the request circuit breaker until the
 * search context closes. Concurrent slices that fetch {@code top_hits} share an instance.
 */
final class ShardConcordance extends ConcordanceRequest {
  /** The key of the lines among a hit's {@code fields}. */
  static final String FIELD = "_concordance";

  /** A line's map, its entries and their boxes, apart from the characters. */
  private static final int LINE_BYTES = 512;

  private final SearchContext context;
  private final Finder finder;
  private final CircuitBreaker breaker;
  private final AtomicLong charged = new AtomicLong();

  ShardConcordance(ConcordanceRequest request, Finder finder, SearchContext context) {
    super(request.lookUp, request.width, request.size);
    this.context = context;
    this.finder = finder;
    breaker = context.bigArrays().breakerService().getBreaker(CircuitBreaker.REQUEST);
    context.addReleasable(() -> breaker.addWithoutBreaking(-charged.getAndSet(0)));
  }

  /** Returns a processor for one thread. */
  FetchSubPhaseProcessor processor() {
    return new FetchSubPhaseProcessor() {
      private @Nullable Corpus corpus;
      private @Nullable Hits occurrences;

      @Override
      public void setNextReader(LeafReaderContext leaf) throws IOException {
        corpus = Corpus.openLeaf(leaf.reader(), finder.field(), () -> throwIfCancelled());
        occurrences = finder.hits().apply(corpus);
      }

      @Override
      public void process(FetchSubPhase.HitContext hit) throws IOException {
        List<Object> lines = new ArrayList<>();
        Corpus words = Objects.requireNonNull(corpus);
        Hits found = Objects.requireNonNull(occurrences);
        for (Hit occurrence : found.inDocument(hit.docId(), size)) {
          lines.add(
              describe(
                  found.corpus().line(occurrence, width),
                  words.hasText(hit.docId()) ? words.originalLine(occurrence, width) : null));
        }
        if (!lines.isEmpty()) {
          hit.hit().setDocumentField(FIELD, new DocumentField(FIELD, lines));
        }
      }
    };
  }

  private boolean throwIfCancelled() {
    if (context.isCancelled()) {
      throw new TaskCancelledException("the [" + NAME + "] was cancelled");
    }
    return false;
  }

  private Map<String, Object> describe(Line line, @Nullable OriginalLine original) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("position", line.hit().start());
    json.put("end_position", line.hit().end());
    json.put("left", line.leftText());
    json.put("match", line.matchText());
    json.put("right", line.rightText());
    if (original != null) {
      json.put("original_left", original.left());
      json.put("original_match", original.match());
      json.put("original_right", original.right());
    }
    long bytes = LINE_BYTES;
    for (Object value : json.values()) {
      bytes += value instanceof String text ? (long) Character.BYTES * text.length() : 0;
    }
    breaker.addEstimateBytesAndMaybeBreak(bytes, "<" + NAME + ">");
    charged.addAndGet(bytes);
    int start = line.match().stream().mapToInt(Token::startOffset).min().orElse(-1);
    if (start >= 0) {
      json.put("start_offset", start);
      json.put("end_offset", line.match().stream().mapToInt(Token::endOffset).max().orElse(start));
    }
    return json;
  }
}
