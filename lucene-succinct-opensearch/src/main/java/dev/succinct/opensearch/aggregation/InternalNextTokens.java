// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.aggregation;

import dev.succinct.opensearch.request.Arguments;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.Term;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.search.aggregations.InternalAggregation;

/** The result of {@code next_tokens} for a slice, a shard, some shards or all of them. */
final class InternalNextTokens extends InternalAggregation {
  private final NextTokens sizes;
  private final long occurrences;
  private final TopTokens top;

  InternalNextTokens(
      String name,
      @Nullable Map<String, Object> metadata,
      NextTokens sizes,
      long occurrences,
      TopTokens top) {
    super(name, metadata);
    this.sizes = sizes;
    this.occurrences = occurrences;
    this.top = top;
  }

  InternalNextTokens(StreamInput in) throws IOException {
    super(in);
    sizes = new NextTokens(in);
    occurrences = in.readVLong();
    top = new TopTokens(in);
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    sizes.writeTo(out);
    out.writeVLong(occurrences);
    top.writeTo(out);
  }

  TopTokens top() {
    return top;
  }

  @Override
  public InternalNextTokens reduce(List<InternalAggregation> results, ReduceContext context) {
    List<InternalNextTokens> parts = results.stream().map(InternalNextTokens.class::cast).toList();
    // A partial reduce of shards cuts nothing, so the answer does not depend on their order.
    int limit = context.isSliceLevel() ? sizes.shardSize() : Integer.MAX_VALUE;
    TopTokens merged =
        TopTokens.merge(
            parts.stream().map(InternalNextTokens::top).toList(),
            context.isFinalReduce() ? sizes.size() : limit);
    if (context.isFinalReduce()) {
      context.consumeBucketsAndMaybeBreak(merged.listed().size());
    }
    long sum = parts.stream().mapToLong(part -> part.occurrences).sum();
    return new InternalNextTokens(name, metadata, sizes, sum, merged);
  }

  @Override
  protected boolean mustReduceOnSingleInternalAgg() {
    return true;
  }

  @Override
  public Object getProperty(List<String> path) {
    if (path.isEmpty()) {
      return this;
    } else if (path.equals(List.of("occurrences"))) {
      return occurrences;
    } else if (path.equals(List.of("total_count"))) {
      return top.total();
    }
    throw Arguments.bad(
        NextTokens.NAME, "has the values [occurrences] and [total_count], but not " + path);
  }

  @Override
  public XContentBuilder doXContentBody(XContentBuilder json, Params params) throws IOException {
    json.field("occurrences", occurrences);
    json.field("total_count", top.total());
    json.field("exact", top.exact());
    json.field("unlisted_count_upper_bound", top.unlisted());
    json.startArray("tokens");
    for (TokenCount token : top.listed()) {
      json.startObject();
      json.field("key", Term.toString(token.term()));
      json.field("count", token.count());
      json.field("count_error_upper_bound", token.error());
      json.endObject();
    }
    return json.endArray();
  }

  @Override
  public String getWriteableName() {
    return NextTokens.NAME;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InternalNextTokens that
        && super.equals(that)
        && sizes.equals(that.sizes)
        && occurrences == that.occurrences
        && top.equals(that.top);
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), sizes, occurrences, top);
  }
}
