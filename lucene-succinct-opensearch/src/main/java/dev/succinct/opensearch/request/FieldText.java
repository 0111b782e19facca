// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.request;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.common.io.stream.Writeable;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.mapper.DerivedFieldType;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryShardContext;

/**
 * Text to look for in a field, before analysis. Each shard analyses it with its own mappings.
 *
 * @param analyzer the name of an analyzer to use in place of the field's
 */
public record FieldText(String field, String query, @Nullable String analyzer)
    implements Writeable {

  /** Reads the text under a key, and {@code analyzer}. */
  public static FieldText parse(String field, String key, Arguments arguments) {
    if (field.isEmpty()) {
      throw arguments.bad("the name of the field is empty");
    }
    return new FieldText(field, arguments.text(key), arguments.optionalText("analyzer"));
  }

  /** Reads what {@link #writeTo} wrote. */
  public FieldText(StreamInput in) throws IOException {
    this(in.readString(), in);
  }

  /** Reads the rest of it, after the name of the field. */
  FieldText(String field, StreamInput in) throws IOException {
    this(field, in.readString(), in.readOptionalString());
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeString(field);
    out.writeString(query);
    out.writeOptionalString(analyzer);
  }

  /** Writes the keys that {@link #parse} reads. */
  public void print(XContentBuilder json) throws IOException {
    json.field("query", query);
    if (analyzer != null) {
      json.field("analyzer", analyzer);
    }
  }

  /** Returns the field's type, or null if it is not mapped. Rejects a field without positions. */
  public @Nullable MappedFieldType fieldType(String owner, QueryShardContext shard) {
    MappedFieldType type = shard.fieldMapper(field);
    if (isDerived(shard)) {
      throw Arguments.bad(
          owner,
          "needs an indexed field, but ["
              + field
              + "] is derived; only [sequence_phrase] without counts can search it");
    } else if (type != null && !(type.isSearchable() && type.getTextSearchInfo().hasPositions())) {
      throw Arguments.bad(
          owner,
          "needs positions, but the field ["
              + field
              + "] of type ["
              + type.typeName()
              + "] is indexed without them");
    }
    return type;
  }

  /** Returns whether a script computes the field, so that only the host can search it. */
  public boolean isDerived(QueryShardContext shard) {
    MappedFieldType type = shard.fieldMapper(field);
    return type != null && type.unwrap() instanceof DerivedFieldType;
  }

  /** Returns the one term of the text; null if it has none or the field is not mapped. */
  public @Nullable Term term(String owner, QueryShardContext shard) throws IOException {
    FieldPhrase phrase = phrase(owner, shard);
    if (phrase != null && phrase.query().getTerms().length > 1) {
      throw Arguments.bad(
          owner,
          "takes one term, but ["
              + query
              + "] is analysed to "
              + Arrays.stream(phrase.query().getTerms()).map(Term::text).toList());
    }
    return phrase == null ? null : phrase.query().getTerms()[0];
  }

  /** Returns the analysed text; null if it has no terms or the field is not mapped. */
  public @Nullable FieldPhrase phrase(String owner, QueryShardContext shard) throws IOException {
    MappedFieldType type = fieldType(owner, shard);
    if (type == null) {
      return null;
    }
    Analyzer chosen =
        analyzer == null
            ? shard.getSearchQuoteAnalyzer(type)
            : shard.getIndexAnalyzers().get(analyzer);
    if (chosen == null) {
      throw Arguments.bad(owner, "analyzer [" + analyzer + "] not found");
    }
    return analyze(owner, type.name(), chosen);
  }

  @Nullable FieldPhrase analyze(String owner, String indexedField, Analyzer chosen)
      throws IOException {
    PhraseQuery.Builder phrase = new PhraseQuery.Builder();
    Term last = null;
    try (TokenStream tokens = chosen.tokenStream(indexedField, query)) {
      TermToBytesRefAttribute bytes = tokens.getAttribute(TermToBytesRefAttribute.class);
      PositionIncrementAttribute step = tokens.addAttribute(PositionIncrementAttribute.class);
      tokens.reset();
      int position = 0;
      int terms = 0;
      while (tokens.incrementToken()) {
        Term term = new Term(indexedField, bytes.getBytesRef());
        if (last != null && step.getPositionIncrement() == 0) {
          if (term.equals(last)) {
            continue;
          }
          throw Arguments.bad(
              owner,
              "takes one term at a position, but ["
                  + query
                  + "] is analysed to both ["
                  + last.text()
                  + "] and ["
                  + term.text()
                  + "]; set [analyzer] to one without synonyms");
        }
        if (++terms > IndexSearcher.getMaxClauseCount()) {
          throw Arguments.bad(
              owner,
              "the text has more than "
                  + IndexSearcher.getMaxClauseCount()
                  + " terms, the limit of [indices.query.bool.max_clause_count]");
        }
        position += last == null ? 0 : step.getPositionIncrement();
        phrase.add(term, position);
        last = term;
      }
      tokens.end();
      return last == null ? null : new FieldPhrase(phrase.build(), step.getPositionIncrement());
    }
  }
}
