// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.query;

import dev.succinct.lucene.search.PhraseCountQuery;
import dev.succinct.lucene.search.SequencePhraseQuery;
import dev.succinct.opensearch.request.Arguments;
import dev.succinct.opensearch.request.FieldPhrase;
import dev.succinct.opensearch.request.FieldText;
import java.io.IOException;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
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
    if (counts.equals(CountRange.ANY)) {
      if (!text.isDerived(shard) && text.fieldType(NAME, shard) == null) {
        return null;
      }
      Query hosts = matchPhrase(text, shard);
      // A phrase with alternatives stays, as the host's highlighters would not know it once
      // swapped.
      return hosts instanceof PhraseQuery phrase ? new SequencePhraseQuery(phrase) : hosts;
    }
    FieldPhrase phrase = text.phrase(NAME, shard);
    return phrase == null ? null : counted(matchPhrase(text, shard), phrase.query());
  }

  /**
   * The host's own query, so that analysis and the mapping have the effect that they have there.
   */
  private Query matchPhrase(FieldText text, QueryShardContext shard) throws IOException {
    return new MatchPhraseQueryBuilder(text.field(), text.query())
        .analyzer(text.analyzer())
        .slop(slop)
        .toQuery(shard);
  }

  /** Returns a query that scores as the host's does, where the phrase occurs often enough. */
  private Query counted(Query hosts, PhraseQuery phrase) {
    return switch (hosts) {
      // The mapping's "boost".
      case BoostQuery boost -> new BoostQuery(counted(boost.getQuery(), phrase), boost.getBoost());
      case TermQuery term -> counted(new PhraseQuery.Builder().add(term.getTerm()).build());
      // With "index_phrases", its terms are pairs of words in another field.
      case PhraseQuery same -> counted(same);
      default ->
          new BooleanQuery.Builder()
              .add(hosts, BooleanClause.Occur.MUST)
              .add(
                  new PhraseCountQuery(phrase, counts.min(), counts.max()),
                  BooleanClause.Occur.FILTER)
              .build();
    };
  }

  private Query counted(PhraseQuery phrase) {
    return new HighlightedAs(phrase, new PhraseCountQuery(phrase, counts.min(), counts.max()));
  }
}
