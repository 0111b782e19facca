// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.request;

import dev.succinct.lucene.pattern.TokenPattern;
import dev.succinct.lucene.pattern.TokenPatternException;
import java.io.IOException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.common.io.stream.Writeable;
import org.opensearch.core.xcontent.XContentBuilder;

/**
 * How the text of a token pattern is to be read.
 *
 * @param wildcards whether it is words with wildcards, and not CQL
 * @param longest whether only the longest matches that do not overlap count
 */
public record PatternSyntax(boolean wildcards, boolean longest) implements Writeable {
  /** Reads {@code wildcards} and {@code longest}, and rejects a malformed pattern under a key. */
  public static PatternSyntax parse(String key, Arguments arguments) {
    if (arguments.optionalText("analyzer") != null) {
      throw arguments.bad("takes no [analyzer] with a pattern, which matches the indexed terms");
    }
    PatternSyntax syntax =
        new PatternSyntax(arguments.flag("wildcards"), arguments.flag("longest"));
    try {
      syntax.read(arguments.text(key));
    } catch (TokenPatternException e) {
      throw arguments.bad(String.valueOf(e.getMessage()));
    }
    return syntax;
  }

  /** Reads what {@link #writeTo} wrote. */
  public PatternSyntax(StreamInput in) throws IOException {
    this(in.readBoolean(), in.readBoolean());
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeBoolean(wildcards);
    out.writeBoolean(longest);
  }

  /** Writes the keys that {@link #parse} reads. */
  public void print(XContentBuilder json) throws IOException {
    json.field("wildcards", wildcards).field("longest", longest);
  }

  private TokenPattern read(String text) {
    TokenPattern pattern = wildcards ? TokenPattern.parseWildcards(text) : TokenPattern.parse(text);
    return longest ? pattern.longest() : pattern;
  }

  /** Returns the pattern for a shard's field, or rejects one that the shard cannot answer. */
  public TokenPattern pattern(String text, Layers layers) throws IOException {
    TokenPattern pattern = read(text);
    layers.requirePatternsAllowed();
    layers.require(TokenPattern.WORD);
    for (String layer : pattern.layers()) {
      layers.require(layer);
    }
    for (String span : pattern.spans()) {
      layers.requireSpan(span);
    }
    return layers.valueGap() > 0 ? pattern.withValueGap(layers.valueGap()) : pattern;
  }
}
