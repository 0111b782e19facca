// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.query;

import dev.succinct.opensearch.request.FieldText;
import java.io.IOException;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.Writeable;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.query.QueryShardContext;

/** What one kind of query asks of a text's occurrences in a document. Compared by value. */
interface Condition extends Writeable {
  /** Writes the keys that the condition was parsed from. */
  void print(XContentBuilder json) throws IOException;

  /** Returns the Lucene query, or null if the field is not mapped or the text has no terms. */
  @Nullable Query toQuery(FieldText text, QueryShardContext shard) throws IOException;
}
