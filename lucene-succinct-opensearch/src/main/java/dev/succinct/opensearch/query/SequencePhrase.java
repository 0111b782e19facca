// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.query;

import dev.succinct.lucene.search.PhraseCountQuery;
import dev.succinct.lucene.search.SequencePhraseQuery;
import dev.succinct.opensearch.request.Arguments;
import dev.succinct.opensearch.request.FieldText;
import java.io.IOException;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.query.MatchPhraseQueryBuilder;
import org.opensearch.index.query.QueryShardContext;

/** The query {@code sequence_phrase}: a {@code match_phrase}, and how often it occurs. */
record SequencePhrase(int slop, CountRange counts) implements Condition {
  static final String NAME = "sequence_phrase";

  static SequencePhrase parse(Arguments arguments) {
    int slop = arguments.integer("slop", 0, 0, Integer.MAX_VALUE);
    CountRange counts = CountRange.parse(arguments);
    if (slop > 0 && !counts.equals(CountRange.ANY)) {
      throw arguments.bad("only exact phrases can be counted, but [slop] is [" + slop + "]");
    }
    return new SequencePhrase(slop, counts);
  }

  SequencePhrase(StreamInput in) throws IOException {
    this(in.readVInt(), new CountRange(in));
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeVInt(slop);
    counts.writeTo(out);
  }

  @Override
  public void print(XContentBuilder json) throws IOException {
    json.field("slop", slop);
    counts.print(json);
  }

  @Override
  public @Nullable Query toQuery(FieldText text, QueryShardContext shard) throws IOException {
    if (!counts.equals(CountRange.ANY)) {
      PhraseQuery phrase = text.phrase(NAME, shard);
      return phrase == null
          ? null
          : new HighlightedAs(phrase, new PhraseCountQuery(phrase, counts.min(), counts.max()));
    }
    if (text.fieldType(NAME, shard) == null) {
      return null;
    }
    // The host's own analysis, so that synonyms and token graphs match as they do there.
    Query hosts =
        new MatchPhraseQueryBuilder(text.field(), text.query())
            .analyzer(text.analyzer())
            .slop(slop)
            .toQuery(shard);
    return hosts instanceof PhraseQuery phrase && slop == 0
        ? new HighlightedAs(phrase, new SequencePhraseQuery(phrase))
        : hosts;
  }
}
