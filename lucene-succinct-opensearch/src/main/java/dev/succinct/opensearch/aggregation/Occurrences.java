// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.aggregation;

import dev.succinct.opensearch.request.Arguments;
import dev.succinct.opensearch.request.Finder;
import dev.succinct.opensearch.request.PositionRange;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.internal.SearchContext;

/** The aggregation {@code occurrences}: how many start in a range of positions. */
record Occurrences(PositionRange range) implements Metric {
  static final String NAME = "occurrences";

  static Occurrences parse(Arguments arguments) {
    return new Occurrences(PositionRange.parse(arguments));
  }

  Occurrences(StreamInput in) throws IOException {
    this(new PositionRange(in));
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    range.writeTo(out);
  }

  @Override
  public void print(XContentBuilder json) throws IOException {
    range.print(json);
  }

  @Override
  public boolean needsSequence() {
    return false;
  }

  @Override
  public Aggregator aggregator(
      String name,
      @Nullable Finder finder,
      SearchContext context,
      @Nullable Aggregator parent,
      @Nullable Map<String, Object> metadata)
      throws IOException {
    return new OccurrencesAggregator(name, finder, range, context, parent, metadata);
  }
}
