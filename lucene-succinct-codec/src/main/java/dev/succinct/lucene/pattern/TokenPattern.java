// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern;

import dev.succinct.lucene.pattern.syntax.Parsed;
import dev.succinct.lucene.pattern.syntax.Parser;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A regular pattern over tokens and their annotation layers, in CQL. Immutable.
 *
 * <pre>
 * TokenPattern.parse("[lemma='have'] []{0,2} [pos='VERB' &amp; word='.*ed'] within &lt;s/&gt;");
 * </pre>
 *
 * <p>Every distinct range of positions that fits is a match, unless {@link #longest} is asked for.
 * A match begins and ends at a token, and never leaves its document or value. {@code layer="x"}
 * holds at a position if any of the layer's tokens there fits, and {@code layer!="x"} if none does,
 * so an empty position inside a match fits {@code []} and negations. The layer {@value #WORD} is
 * the field that is searched, and any other is the field <code><i>field</i>.<i>layer</i></code>.
 *
 * <p>A pattern has at most {@value #MAX_LENGTH} characters, and {@value #MAX_TOKENS} tokens once
 * its counted repeats are written out.
 */
public final class TokenPattern {
  /** The layer that a string on its own is matched against: the field itself. */
  public static final String WORD = Parsed.WORD;

  /** The most characters in a pattern. */
  public static final int MAX_LENGTH = Parser.MAX_LENGTH;

  /** The most tokens in a pattern, where <code>[]{0,5}</code> counts as five. */
  public static final int MAX_TOKENS = Parser.MAX_TOKENS;

  /** So many empty positions in a row part two values, unless {@link #withValueGap} says else. */
  public static final int DEFAULT_VALUE_GAP = 10;

  static {
    Parsed.register(pattern -> pattern.parsed);
  }

  private final Parsed parsed;
  private final boolean longest;
  private final int valueGap;

  private TokenPattern(Parsed parsed, boolean longest, int valueGap) {
    this.parsed = parsed;
    this.longest = longest;
    this.valueGap = valueGap;
  }

  /**
   * Parses a pattern.
   *
   * @throws TokenPatternException if it is malformed or too large
   */
  public static TokenPattern parse(String cql) {
    return new TokenPattern(
        Parser.parse(Objects.requireNonNull(cql, "cql")), false, DEFAULT_VALUE_GAP);
  }

  /**
   * Parses the simple form: words between spaces, each as in {@link #quoteWildcards}.
   *
   * @throws TokenPatternException if there is no word, or the pattern is too large
   */
  public static TokenPattern parseWildcards(String text) {
    StringBuilder cql = new StringBuilder();
    for (String word : text.split("(?U)\\s+", -1)) {
      if (!word.isEmpty()) {
        cql.append(cql.isEmpty() ? "" : " ").append(quoteWildcards(word));
      }
    }
    if (cql.isEmpty()) {
      throw new TokenPatternException(text, text.length(), "expected a word");
    }
    return parse(cql.toString());
  }

  /** Returns whether a text has a character that {@link #quoteWildcards} takes for a wildcard. */
  public static boolean hasWildcards(String text) {
    return text.chars().anyMatch(c -> c == '*' || c == '?' || c == '|');
  }

  /**
   * Returns a CQL string, quotes included, that matches this term in any case, whatever characters
   * it has. It may stand alone or after {@code layer=}.
   */
  public static String quote(String term) {
    StringBuilder cql = new StringBuilder("\"");
    term.chars().forEach(c -> appendLiteral(cql, (char) c));
    return cql.append('"').toString();
  }

  /**
   * As {@link #quote}, but {@code *} stands for any characters, {@code ?} for one, and {@code |}
   * parts alternatives. A backslash makes the next character plain.
   */
  public static String quoteWildcards(String word) {
    StringBuilder cql = new StringBuilder("\"");
    boolean escaped = false;
    boolean afterBar = true;
    for (int k = 0; k < word.length(); k++) {
      char c = word.charAt(k);
      if (!escaped && c == '\\' && k + 1 < word.length()) {
        escaped = true;
        continue;
      } else if (!escaped && c == '|') {
        afterBar = true;
        continue;
      }
      cql.append(afterBar && cql.length() > 1 ? "|" : "");
      if (!escaped && (c == '*' || c == '?')) {
        cql.append(c == '*' ? ".*" : ".");
      } else {
        appendLiteral(cql, c);
      }
      escaped = false;
      afterBar = false;
    }
    return cql.length() == 1 ? quote(word) : cql.append('"').toString();
  }

  private static void appendLiteral(StringBuilder cql, char c) {
    cql.append("\\\"'.?*+|(){}[]^$".indexOf(c) < 0 ? "" : "\\").append(c);
  }

  /**
   * Returns this pattern with matches that do not overlap: from left to right, the longest at each
   * start that no earlier one covers.
   */
  public TokenPattern longest() {
    return new TokenPattern(parsed, true, valueGap);
  }

  /** Returns whether this pattern came from {@link #longest}. */
  public boolean isLongest() {
    return longest;
  }

  /**
   * Returns this pattern for a field whose values lie at least {@code gap} empty positions apart:
   * its analyzer's position increment gap. An index does not say where a value ends, so fewer empty
   * positions in a row are taken for removed words.
   *
   * @throws IllegalArgumentException if the gap is below 1
   */
  public TokenPattern withValueGap(int gap) {
    if (gap < 1) {
      throw new IllegalArgumentException("the gap between values must be at least 1, not " + gap);
    }
    return new TokenPattern(parsed, longest, gap);
  }

  /** Returns the number of empty positions in a row that no match crosses. */
  public int valueGap() {
    return valueGap;
  }

  /** Returns the layers whose terms the pattern tests, in the order of their first use. */
  public List<String> layers() {
    return List.copyOf(parsed.layers().keySet());
  }

  /** Returns the spans that it names, such as {@code s}, in the order of their first use. */
  public List<String> spans() {
    return List.copyOf(parsed.spans().keySet());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TokenPattern that
        && parsed.cql().equals(that.parsed.cql())
        && longest == that.longest
        && valueGap == that.valueGap;
  }

  @Override
  public int hashCode() {
    return Objects.hash(parsed.cql(), longest, valueGap);
  }

  /** Returns the CQL, which says nothing of {@link #longest} and {@link #withValueGap}. */
  @Override
  public String toString() {
    return parsed.cql();
  }
}
