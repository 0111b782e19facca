// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.query;

import dev.succinct.lucene.search.TokenPatternQuery;
import dev.succinct.opensearch.request.Arguments;
import dev.succinct.opensearch.request.FieldText;
import dev.succinct.opensearch.request.Layers;
import dev.succinct.opensearch.request.PatternSyntax;
import java.io.IOException;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.query.QueryShardContext;

/** The query {@code token_pattern}: the text is a pattern, and scores by its number of matches. */
record PatternMatch(PatternSyntax syntax) implements Condition {
  static final String NAME = "token_pattern";

  static PatternMatch parse(Arguments arguments) {
    return new PatternMatch(PatternSyntax.parse("query", arguments));
  }

  PatternMatch(StreamInput in) throws IOException {
    this(new PatternSyntax(in));
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    syntax.writeTo(out);
  }

  @Override
  public void print(XContentBuilder json) throws IOException {
    syntax.print(json);
  }

  @Override
  public @Nullable Query toQuery(FieldText text, QueryShardContext shard) throws IOException {
    Layers layers = Layers.of(NAME, text, shard);
    return layers == null
        ? null
        : new TokenPatternQuery(layers.field(), syntax.pattern(text.query(), layers));
  }
}
