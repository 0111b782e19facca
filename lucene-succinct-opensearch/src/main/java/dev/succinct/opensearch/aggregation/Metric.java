// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.aggregation;

import dev.succinct.opensearch.request.Finder;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.Writeable;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.internal.SearchContext;

/** What one kind of aggregation computes from a text's occurrences. Compared by value. */
interface Metric extends Writeable {
  /** Writes the keys that the metric was parsed from. */
  void print(XContentBuilder json) throws IOException;

  /** Returns whether postings are not enough, so that segments in other formats are refused. */
  boolean needsSequence();

  /** Creates an aggregator for one slice of a shard. A null finder finds nothing. */
  Aggregator aggregator(
      String name,
      @Nullable Finder finder,
      SearchContext context,
      @Nullable Aggregator parent,
      @Nullable Map<String, Object> metadata)
      throws IOException;
}
