// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.codec;

import dev.succinct.lucene.corpus.AnnotatedText;
import java.text.BreakIterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;

/**
 * The sub-field that marks where a text's sentences start and end, for the span {@code <s/>} of a
 * pattern. Its parent fills it, and no other query can search it.
 */
public final class SentenceMapper extends FieldMapper {
  /** The name of the span, and of the sub-field. */
  public static final String SPAN = "s";

  private static final String TYPE = "sentences";

  private final String parent;

  SentenceMapper(MappedFieldType words) {
    super(
        words.name() + "." + SPAN,
        new FieldType(),
        new Type(words),
        MultiFields.empty(),
        CopyTo.empty());
    parent = words.name();
  }

  /** Returns whether a field is such a sub-field. */
  public static boolean owns(@Nullable MappedFieldType field) {
    return field != null && field.unwrap() instanceof Type;
  }

  /** Returns what is indexed for one value of the parent. */
  Field field(String text) {
    BreakIterator sentences = BreakIterator.getSentenceInstance(Locale.ROOT);
    sentences.setText(text);
    int[] starts =
        IntStream.iterate(sentences.first(), at -> at != BreakIterator.DONE, at -> sentences.next())
            .toArray();
    return AnnotatedText.spanField(parent, SPAN, text, fieldType().indexAnalyzer(), starts);
  }

  @Override
  protected void parseCreateField(ParseContext context) {
    throw new IllegalArgumentException("[" + name() + "] takes its value from [" + parent + "]");
  }

  @Override
  protected void mergeOptions(FieldMapper other, List<String> conflicts) {}

  @Override
  protected String contentType() {
    return TYPE;
  }

  private static final class Type extends MappedFieldType {
    Type(MappedFieldType words) {
      super(words.name() + "." + SPAN, false, false, false, TextSearchInfo.NONE, Map.of());
      // The marks have the words' positions, so they need the same gap between values.
      setIndexAnalyzer(words.indexAnalyzer());
    }

    @Override
    public String typeName() {
      return TYPE;
    }

    @Override
    public ValueFetcher valueFetcher(
        QueryShardContext shard, SearchLookup lookup, @Nullable String format) {
      return source -> List.of();
    }

    @Override
    public Query termQuery(Object value, @Nullable QueryShardContext shard) {
      throw new IllegalArgumentException(
          "[" + name() + "] marks sentences, and only a token pattern can search it");
    }
  }
}
