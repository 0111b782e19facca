// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.query;

import dev.succinct.lucene.search.TermCountQuery;
import dev.succinct.opensearch.request.Arguments;
import dev.succinct.opensearch.request.FieldText;
import dev.succinct.opensearch.request.PositionRange;
import java.io.IOException;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.query.QueryShardContext;

/** The query {@code term_count}: how often a term occurs in a range of positions. */
record TermCount(PositionRange range, CountRange counts) implements Condition {
  static final String NAME = "term_count";

  static TermCount parse(Arguments arguments) {
    return new TermCount(PositionRange.parse(arguments), CountRange.parse(arguments));
  }

  TermCount(StreamInput in) throws IOException {
    this(new PositionRange(in), new CountRange(in));
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    range.writeTo(out);
    counts.writeTo(out);
  }

  @Override
  public void print(XContentBuilder json) throws IOException {
    range.print(json);
    counts.print(json);
  }

  @Override
  public @Nullable Query toQuery(FieldText text, QueryShardContext shard) throws IOException {
    Term term = text.term(NAME, shard);
    if (term == null) {
      return null;
    }
    Query query =
        new HighlightedAs(
            term, new TermCountQuery(term, range.from(), range.to(), counts.min(), counts.max()));
    // The mapping's "boost", as the host's term query has it.
    float boost = shard.fieldMapper(text.field()).boost();
    return boost == 1 ? query : new BoostQuery(query, boost);
  }
}
