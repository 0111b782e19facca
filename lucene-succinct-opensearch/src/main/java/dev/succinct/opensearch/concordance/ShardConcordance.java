// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.concordance;

import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.corpus.Line;
import dev.succinct.lucene.corpus.Token;
import dev.succinct.opensearch.request.FieldPhrase;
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
  private final FieldPhrase phrase;
  private final CircuitBreaker breaker;
  private final AtomicLong charged = new AtomicLong();

  ShardConcordance(ConcordanceRequest request, FieldPhrase phrase, SearchContext context) {
    super(request.text, request.width, request.size);
    this.context = context;
    this.phrase = phrase;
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
        corpus = Corpus.openLeaf(leaf.reader(), phrase.field(), () -> throwIfCancelled());
        occurrences = corpus.find(phrase.phrase());
      }

      @Override
      public void process(FetchSubPhase.HitContext hit) throws IOException {
        List<Object> lines = new ArrayList<>();
        for (Hit occurrence : Objects.requireNonNull(occurrences).inDocument(hit.docId(), size)) {
          lines.add(describe(Objects.requireNonNull(corpus).line(occurrence, width)));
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

  private Map<String, Object> describe(Line line) {
    String left = line.leftText();
    String match = line.matchText();
    String right = line.rightText();
    long bytes = LINE_BYTES + 2 * ((long) left.length() + match.length() + right.length());
    breaker.addEstimateBytesAndMaybeBreak(bytes, "<" + NAME + ">");
    charged.addAndGet(bytes);

    Map<String, Object> json = new LinkedHashMap<>();
    json.put("position", line.hit().start());
    json.put("left", left);
    json.put("match", match);
    json.put("right", right);
    int start = line.match().stream().mapToInt(Token::startOffset).min().orElse(-1);
    if (start >= 0) {
      json.put("start_offset", start);
      json.put("end_offset", line.match().stream().mapToInt(Token::endOffset).max().orElse(start));
    }
    return json;
  }
}
