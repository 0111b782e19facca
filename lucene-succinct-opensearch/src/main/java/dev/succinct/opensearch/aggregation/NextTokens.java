// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.aggregation;

import dev.succinct.opensearch.request.Arguments;
import dev.succinct.opensearch.request.Finder;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.internal.SearchContext;

/**
 * The aggregation {@code next_tokens}: the most frequent terms after an occurrence.
 *
 * @param size the number of terms in the response
 * @param shardSize the number that a shard reports
 */
record NextTokens(int size, int shardSize) implements Metric {
  static final String NAME = "next_tokens";
  private static final int MAX_SIZE = 10_000;
  private static final int MAX_SHARD_SIZE = 100_000;

  static NextTokens parse(Arguments arguments) {
    int size = arguments.integer("size", 10, 1, MAX_SIZE);
    // Words have a long tail, so shards disagree on their top more than on a keyword field's.
    return new NextTokens(
        size, arguments.integer("shard_size", 4 * size + 60, size, MAX_SHARD_SIZE));
  }

  NextTokens(StreamInput in) throws IOException {
    this(in.readVInt(), in.readVInt());
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeVInt(size);
    out.writeVInt(shardSize);
  }

  @Override
  public void print(XContentBuilder json) throws IOException {
    json.field("size", size).field("shard_size", shardSize);
  }

  @Override
  public boolean needsSequence() {
    return true;
  }

  @Override
  public Aggregator aggregator(
      String name,
      @Nullable Finder finder,
      SearchContext context,
      @Nullable Aggregator parent,
      @Nullable Map<String, Object> metadata)
      throws IOException {
    return new NextTokensAggregator(name, finder, this, context, parent, metadata);
  }
}
