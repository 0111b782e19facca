// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.request;

import dev.succinct.lucene.codec.TokenSequence;
import dev.succinct.lucene.pattern.TokenPattern;
import dev.succinct.opensearch.codec.ArchivedSettings;
import dev.succinct.opensearch.codec.FormatSettings;
import dev.succinct.opensearch.codec.SentenceMapper;
import dev.succinct.opensearch.codec.SuccinctTextMapper;
import java.io.IOException;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.TextFieldMapper;
import org.opensearch.index.query.QueryShardContext;

/**
 * A field of a shard with its layers, which are its multi-fields of text with positions. Names are
 * judged by the mapping, so that all shards agree on them whatever documents they hold.
 */
public final class Layers {
  private final String owner;
  private final MappedFieldType words;
  private final QueryShardContext shard;

  private Layers(String owner, MappedFieldType words, QueryShardContext shard) {
    this.owner = owner;
    this.words = words;
    this.shard = shard;
  }

  /** Returns null if the text's field is not mapped. Rejects one without positions. */
  public static @Nullable Layers of(String owner, FieldText text, QueryShardContext shard) {
    MappedFieldType words = text.fieldType(owner, shard);
    return words == null ? null : new Layers(owner, words, shard);
  }

  /** Returns the name that the field has in the index. */
  public String field() {
    return words.name();
  }

  /** Returns the number of empty positions between two values. */
  int valueGap() {
    return gapOf(words);
  }

  private static int gapOf(MappedFieldType field) {
    return field.indexAnalyzer().getPositionIncrementGap(field.name());
  }

  /** A pattern can walk the whole dictionary, as the host's {@code regexp} does. */
  void requirePatternsAllowed() {
    if (!shard.allowExpensiveQueries()) {
      throw Arguments.bad(
          owner, "cannot run a pattern while [search.allow_expensive_queries] is false");
    }
  }

  /** Rejects a layer that is unknown, or whose sequence the shard lacks. */
  void require(String layer) throws IOException {
    MappedFieldType type = layer.equals(TokenPattern.WORD) ? words : subField(layer);
    if (type == null || !(type.equals(words) || isLayer(type))) {
      throw Arguments.bad(
          owner,
          "the field [" + field() + "] has no layer [" + layer + "]; its layers are " + names());
    }
    requireSequence(type);
    if (gapOf(type) != valueGap()) {
      throw Arguments.bad(
          owner,
          "the layer ["
              + type.name()
              + "] needs the [position_increment_gap] of ["
              + field()
              + "]");
    }
  }

  /** Does the same for a span. */
  void requireSpan(String span) throws IOException {
    MappedFieldType type = subField(span);
    if (type == null || !SentenceMapper.owns(type)) {
      throw Arguments.bad(
          owner,
          "the field ["
              + field()
              + "] has no span ["
              + span
              + "]; the only one is ["
              + SentenceMapper.SPAN
              + "], in a ["
              + SuccinctTextMapper.TYPE
              + "] field with [sentences]");
    }
    requireSequence(type);
  }

  private @Nullable MappedFieldType subField(String name) {
    return shard.fieldMapper(field() + "." + name);
  }

  private static boolean isLayer(@Nullable MappedFieldType type) {
    return type != null
        && type.unwrap() instanceof TextFieldMapper.TextFieldType
        && type.getTextSearchInfo().hasPositions();
  }

  private SortedSet<String> names() {
    SortedSet<String> names = new TreeSet<>(List.of(TokenPattern.WORD));
    for (String name : shard.simpleMatchToIndexNames(field() + ".*")) {
      if (isLayer(shard.fieldMapper(name))) {
        names.add(name.substring(field().length() + 1));
      }
    }
    return names;
  }

  private void requireSequence(MappedFieldType type) throws IOException {
    String named =
        "the field [" + type.name() + "] of the index [" + shard.index().getName() + "] ";
    Settings settings = shard.getIndexSettings().getSettings();
    if (!new FormatSettings(settings).chooses(type)) {
      String advice = ArchivedSettings.advice(settings);
      throw Arguments.bad(
          owner,
          named
              + "is not in the Succinct format; "
              + (advice == null ? "see [index.codec] and [index.succinct.fields]" : advice));
    }
    // There is no reader where a query is only validated, as an alias's filter is.
    IndexReader reader = shard.getIndexReader();
    for (LeafReaderContext leaf : reader == null ? List.<LeafReaderContext>of() : reader.leaves()) {
      if (leaf.reader().terms(type.name()) != null
          && TokenSequence.open(leaf.reader(), type.name()) == null) {
        throw Arguments.bad(
            owner,
            named
                + "has segments from before it chose the Succinct format; force-merge or reindex it");
      }
    }
  }
}
