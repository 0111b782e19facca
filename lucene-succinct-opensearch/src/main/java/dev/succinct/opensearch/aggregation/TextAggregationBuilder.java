// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.aggregation;

import dev.succinct.opensearch.request.Arguments;
import dev.succinct.opensearch.request.Finder;
import dev.succinct.opensearch.request.LookUp;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.common.io.stream.Writeable;
import org.opensearch.core.xcontent.ContextParser;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.plugins.SearchPlugin.AggregationSpec;
import org.opensearch.search.aggregations.AbstractAggregationBuilder;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.AggregatorFactory;
import org.opensearch.search.aggregations.CardinalityUpperBound;
import org.opensearch.search.internal.SearchContext;

/** Either of the plugin's aggregations: a look-up, and a {@link Metric} of its hits. */
public final class TextAggregationBuilder
    extends AbstractAggregationBuilder<TextAggregationBuilder> {
  private final String type;
  private final LookUp lookUp;
  private final Metric metric;

  private TextAggregationBuilder(String name, String type, LookUp lookUp, Metric metric) {
    super(name);
    this.type = type;
    this.lookUp = lookUp;
    this.metric = metric;
  }

  private TextAggregationBuilder(String type, StreamInput in, Writeable.Reader<Metric> reader)
      throws IOException {
    super(in);
    this.type = type;
    lookUp = LookUp.read(in);
    metric = reader.read(in);
  }

  /** Returns the aggregations, for the host to register. */
  public static List<AggregationSpec> specs() {
    return List.of(
        spec(Occurrences.NAME, Occurrences::new, Occurrences::parse),
        spec(NextTokens.NAME, NextTokens::new, NextTokens::parse)
            .addResultReader(InternalNextTokens::new));
  }

  private static AggregationSpec spec(
      String type, Writeable.Reader<Metric> reader, Function<Arguments, Metric> metrics) {
    ContextParser<String, TextAggregationBuilder> parser =
        (json, name) -> {
          Arguments arguments = Arguments.parse(type, json);
          Metric metric = metrics.apply(arguments);
          LookUp lookUp = LookUp.parse(arguments, metric.needsSequence());
          arguments.finish();
          return new TextAggregationBuilder(name, type, lookUp, metric);
        };
    return new AggregationSpec(type, in -> new TextAggregationBuilder(type, in, reader), parser);
  }

  /**
   * Returns whether the result says how exact it is, which it cannot know if shards are missing.
   */
  public boolean statesItsError() {
    return metric instanceof NextTokens;
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    lookUp.writeTo(out);
    metric.writeTo(out);
  }

  @Override
  protected XContentBuilder internalXContent(XContentBuilder json, Params params)
      throws IOException {
    lookUp.print(json.startObject());
    metric.print(json);
    return json.endObject();
  }

  @Override
  public TextAggregationBuilder subAggregations(AggregatorFactories.Builder children) {
    if (children.count() > 0 || !children.getPipelineAggregatorFactories().isEmpty()) {
      throw Arguments.bad(type, "cannot have sub-aggregations, but [" + name + "] has some");
    }
    return this;
  }

  @Override
  protected AggregationBuilder shallowCopy(
      AggregatorFactories.Builder children, @Nullable Map<String, Object> meta) {
    TextAggregationBuilder copy = new TextAggregationBuilder(name, type, lookUp, metric);
    copy.metadata = meta;
    return copy.subAggregations(children);
  }

  @Override
  protected AggregatorFactory doBuild(
      QueryShardContext shard,
      @Nullable AggregatorFactory parentFactory,
      AggregatorFactories.Builder children)
      throws IOException {
    Finder finder = lookUp.finder(type, shard, metric.needsSequence());
    return new AggregatorFactory(name, shard, parentFactory, children, metadata) {
      @Override
      protected Aggregator createInternal(
          SearchContext context,
          @Nullable Aggregator owner,
          CardinalityUpperBound buckets,
          @Nullable Map<String, Object> meta)
          throws IOException {
        return metric.aggregator(name(), finder, context, owner, meta);
      }

      @Override
      protected boolean supportsConcurrentSegmentSearch() {
        return true;
      }
    };
  }

  @Override
  public BucketCardinality bucketCardinality() {
    return BucketCardinality.NONE;
  }

  @Override
  public String getType() {
    return type;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TextAggregationBuilder that
        && super.equals(that)
        && lookUp.equals(that.lookUp)
        && metric.equals(that.metric);
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), lookUp, metric);
  }
}
