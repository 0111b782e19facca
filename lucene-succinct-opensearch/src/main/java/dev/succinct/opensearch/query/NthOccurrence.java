// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.query;

import dev.succinct.lucene.search.NthOccurrenceQuery;
import dev.succinct.opensearch.request.Arguments;
import dev.succinct.opensearch.request.FieldText;
import dev.succinct.opensearch.request.PositionRange;
import java.io.IOException;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.query.QueryShardContext;

/** The query {@code nth_occurrence}: where a term's n-th occurrence lies. */
record NthOccurrence(int n, PositionRange range) implements Condition {
  static final String NAME = "nth_occurrence";

  static NthOccurrence parse(Arguments arguments) {
    int n = arguments.integer("n", 1, -Integer.MAX_VALUE, Integer.MAX_VALUE);
    if (n == 0) {
      throw arguments.bad("[n] is [0], but the first occurrence is 1 and the last is -1");
    }
    return new NthOccurrence(n, PositionRange.parse(arguments));
  }

  NthOccurrence(StreamInput in) throws IOException {
    this(in.readInt(), new PositionRange(in));
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeInt(n);
    range.writeTo(out);
  }

  @Override
  public void print(XContentBuilder json) throws IOException {
    json.field("n", n);
    range.print(json);
  }

  @Override
  public @Nullable Query toQuery(FieldText text, QueryShardContext shard) throws IOException {
    Term term = text.term(NAME, shard);
    return term == null
        ? null
        : new HighlightedAs(term, new NthOccurrenceQuery(term, n, range.from(), range.to()));
  }
}
