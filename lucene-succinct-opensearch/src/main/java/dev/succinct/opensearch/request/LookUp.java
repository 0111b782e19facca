// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.request;

import dev.succinct.lucene.pattern.TokenPattern;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.common.io.stream.Writeable;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.query.QueryShardContext;

/**
 * What the concordance or an aggregation looks for: a phrase or a pattern in a field.
 *
 * @param text the field, and the phrase or the pattern's CQL
 * @param syntax how to read a pattern; null for a phrase
 * @param layer the one whose terms are reported
 */
public record LookUp(FieldText text, @Nullable PatternSyntax syntax, String layer)
    implements Writeable {
  /**
   * Stands on the wire in place of a field's name, before a look-up with a pattern or a layer.
   * Others keep the bytes that older nodes know, which a rolling upgrade needs.
   */
  private static final String EXTENDED = "";

  /** Looks for a phrase. */
  public LookUp(FieldText text) {
    this(text, null, TokenPattern.WORD);
  }

  /** Reads {@code field}, either {@code query} or {@code pattern}, and their options. */
  public static LookUp parse(Arguments arguments, boolean reportsTerms) {
    String field = arguments.text("field");
    String layer = reportsTerms ? arguments.optionalText("layer") : null;
    layer = layer == null ? TokenPattern.WORD : layer;
    if (arguments.optionalText("pattern") == null) {
      return new LookUp(FieldText.parse(field, "query", arguments), null, layer);
    } else if (arguments.optionalText("query") != null) {
      throw arguments.bad("takes either [query] or [pattern], but has both");
    }
    FieldText text = FieldText.parse(field, "pattern", arguments);
    return new LookUp(text, PatternSyntax.parse("pattern", arguments), layer);
  }

  /** Reads what {@link #writeTo} wrote. */
  public static LookUp read(StreamInput in) throws IOException {
    String field = in.readString();
    return field.equals(EXTENDED)
        ? new LookUp(
            new FieldText(in), in.readOptionalWriteable(PatternSyntax::new), in.readString())
        : new LookUp(new FieldText(field, in));
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    if (equals(new LookUp(text))) {
      text.writeTo(out);
    } else {
      out.writeString(EXTENDED);
      text.writeTo(out);
      out.writeOptionalWriteable(syntax);
      out.writeString(layer);
    }
  }

  /** Writes the keys that {@link #parse} reads. */
  public void print(XContentBuilder json) throws IOException {
    json.field("field", text.field());
    if (syntax == null) {
      text.print(json);
    } else {
      syntax.print(json.field("pattern", text.query()));
    }
    if (!layer.equals(TokenPattern.WORD)) {
      json.field("layer", layer);
    }
  }

  /**
   * Prepares the look-up for a shard. Returns null if the field is not mapped or the phrase has no
   * terms.
   *
   * @param readsTokens whether to reject a shard that lacks the sequence, as a pattern always does
   */
  public @Nullable Finder finder(String owner, QueryShardContext shard, boolean readsTokens)
      throws IOException {
    Layers layers = Layers.of(owner, text, shard);
    if (layers == null) {
      return null;
    } else if (readsTokens) {
      layers.require(TokenPattern.WORD);
      layers.require(layer);
    }
    if (syntax != null) {
      return Finder.of(layers.field(), syntax.pattern(text.query(), layers)).on(layer);
    }
    FieldPhrase phrase = text.phrase(owner, shard);
    return phrase == null ? null : Finder.of(phrase).on(layer);
  }
}
