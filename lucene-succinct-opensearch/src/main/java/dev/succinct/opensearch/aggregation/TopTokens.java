// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.aggregation;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.apache.lucene.util.BytesRef;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.common.io.stream.Writeable;

/**
 * The most frequent terms of some documents, and what is known of the rest.
 *
 * <p>Merging adds the counts that the parts list. A part that does not list a term may have it up
 * to {@code unlisted} times, which goes to the term's error. The bounds hold for any tree of
 * merges, with cuts anywhere in it.
 *
 * @param listed in {@link TokenCount#ORDER}
 * @param unlisted no term outside the list has a higher true count
 * @param total the exact sum of the true counts of all terms, listed or not
 */
record TopTokens(List<TokenCount> listed, long unlisted, long total) implements Writeable {
  static final TopTokens EMPTY = new TopTokens(List.of(), 0, 0);

  TopTokens(StreamInput in) throws IOException {
    this(in.readList(TokenCount::new), in.readVLong(), in.readVLong());
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeList(listed);
    out.writeVLong(unlisted);
    out.writeVLong(total);
  }

  /** Merges the results for disjoint sets of documents, and keeps the first {@code limit} terms. */
  static TopTokens merge(List<TopTokens> parts, int limit) {
    long unlisted = parts.stream().mapToLong(TopTokens::unlisted).sum();
    Map<BytesRef, TokenCount> merged = new HashMap<>();
    for (TopTokens part : parts) {
      for (TokenCount token : part.listed) {
        // Every part is taken to lack the term, until it turns out to list it.
        TokenCount sum =
            merged.getOrDefault(token.term(), new TokenCount(token.term(), 0, unlisted));
        merged.put(
            token.term(),
            new TokenCount(
                token.term(),
                sum.count() + token.count(),
                sum.error() - part.unlisted + token.error()));
      }
    }
    Selector selector = new Selector(limit);
    merged.values().forEach(selector::offer);
    return new TopTokens(
        selector.sorted(),
        Math.max(unlisted, selector.dropped),
        parts.stream().mapToLong(TopTokens::total).sum());
  }

  /** Returns whether every listed count is exact, and no other term can beat a listed one. */
  boolean exact() {
    return listed.stream().allMatch(token -> token.error() == 0 && token.count() >= unlisted);
  }

  /** Keeps the best of a stream of distinct terms. */
  static final class Selector {
    private final int limit;
    private final PriorityQueue<TokenCount> worstFirst =
        new PriorityQueue<>(TokenCount.ORDER.reversed());
    private long dropped;
    private long total;

    Selector(int limit) {
      this.limit = limit;
    }

    void offer(TokenCount token) {
      total += token.count();
      if (worstFirst.size() == limit) {
        if (TokenCount.ORDER.compare(token, worstFirst.element()) > 0) {
          drop(token);
          return;
        }
        drop(worstFirst.remove());
      }
      worstFirst.add(token);
    }

    private void drop(TokenCount token) {
      dropped = Math.max(dropped, token.count() + token.error());
    }

    private List<TokenCount> sorted() {
      return worstFirst.stream().sorted(TokenCount.ORDER).toList();
    }

    /** Returns the result, given that every term was offered with its exact count. */
    TopTokens top() {
      return new TopTokens(sorted(), dropped, total);
    }
  }
}
