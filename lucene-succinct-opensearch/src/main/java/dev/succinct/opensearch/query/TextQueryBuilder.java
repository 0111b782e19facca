// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.query;

import dev.succinct.opensearch.request.Arguments;
import dev.succinct.opensearch.request.FieldText;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.common.io.stream.Writeable;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.WithFieldName;
import org.opensearch.plugins.SearchPlugin.QuerySpec;

/**
 * Any of the plugin's queries: a text, and a {@link Condition} on its occurrences. All are spelled
 * like {@code match_phrase}, as {@code {field: text}} or {@code {field: {"query": text, ...}}}.
 */
public final class TextQueryBuilder extends AbstractQueryBuilder<TextQueryBuilder>
    implements WithFieldName {
  private final String name;
  private final FieldText text;
  private final Condition condition;

  private TextQueryBuilder(String name, FieldText text, Condition condition) {
    this.name = name;
    this.text = text;
    this.condition = condition;
  }

  private TextQueryBuilder(String name, StreamInput in, Writeable.Reader<Condition> reader)
      throws IOException {
    super(in);
    this.name = name;
    text = new FieldText(in);
    condition = reader.read(in);
  }

  /** Returns the queries, for the host to register. */
  public static List<QuerySpec<?>> specs() {
    return List.of(
        spec(TermCount.NAME, TermCount::new, TermCount::parse),
        spec(NthOccurrence.NAME, NthOccurrence::new, NthOccurrence::parse),
        spec(SequencePhrase.NAME, SequencePhrase::new, SequencePhrase::parse),
        spec(PatternMatch.NAME, PatternMatch::new, PatternMatch::parse));
  }

  private static QuerySpec<TextQueryBuilder> spec(
      String name, Writeable.Reader<Condition> reader, Function<Arguments, Condition> conditions) {
    return new QuerySpec<>(
        name, in -> new TextQueryBuilder(name, in, reader), json -> parse(name, json, conditions));
  }

  private static TextQueryBuilder parse(
      String name, XContentParser json, Function<Arguments, Condition> conditions)
      throws IOException {
    Map<String, Object> fields = json.mapOrdered();
    if (fields.size() != 1) {
      throw Arguments.bad(name, "takes one field as its key, but has " + fields.keySet());
    }
    String field = fields.keySet().iterator().next();
    Object value = fields.get(field);
    Arguments arguments =
        new Arguments(
            name,
            value instanceof Map<?, ?> keys ? keys : Collections.singletonMap("query", value));
    TextQueryBuilder query =
        new TextQueryBuilder(
            name, FieldText.parse(field, "query", arguments), conditions.apply(arguments));
    query.boost(arguments.factor(BOOST_FIELD.getPreferredName(), DEFAULT_BOOST));
    query.queryName(arguments.optionalText(NAME_FIELD.getPreferredName()));
    arguments.finish();
    return query;
  }

  /** Returns whether postings are not enough, so that a shard with other segments fails. */
  public boolean needsSequence() {
    return condition instanceof PatternMatch;
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    text.writeTo(out);
    condition.writeTo(out);
  }

  @Override
  protected void doXContent(XContentBuilder json, Params params) throws IOException {
    json.startObject(name).startObject(text.field());
    text.print(json);
    condition.print(json);
    printBoostAndQueryName(json);
    json.endObject().endObject();
  }

  @Override
  protected Query doToQuery(QueryShardContext shard) throws IOException {
    Query query = condition.toQuery(text, shard);
    return query != null
        ? query
        : new MatchNoDocsQuery("[" + text.field() + "] is not mapped, or the text has no terms");
  }

  @Override
  public String fieldName() {
    return text.field();
  }

  @Override
  public String getWriteableName() {
    return name;
  }

  @Override
  protected boolean doEquals(TextQueryBuilder other) {
    return text.equals(other.text) && condition.equals(other.condition);
  }

  @Override
  protected int doHashCode() {
    return Objects.hash(text, condition);
  }
}
