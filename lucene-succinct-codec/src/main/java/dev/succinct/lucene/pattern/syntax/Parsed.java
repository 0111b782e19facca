// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern.syntax;

import dev.succinct.lucene.pattern.TokenPattern;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the parser makes of a pattern.
 *
 * @param cql the text
 * @param root its tree
 * @param layers the layers that it tests, each with the index in the text of its first use
 * @param spans the same for the spans that it names
 */
public record Parsed(
    String cql, Node root, Map<String, Integer> layers, Map<String, Integer> spans) {
  /** The layer that is the searched field itself. */
  public static final String WORD = "word";

  private static @Nullable Function<TokenPattern, Parsed> access;

  /** Lets {@link #of} see into a pattern, whose class is exported while this one is not. */
  public static void register(Function<TokenPattern, Parsed> accessor) {
    access = accessor;
  }

  /** Returns the inside of a pattern. */
  public static Parsed of(TokenPattern pattern) {
    return Objects.requireNonNull(access).apply(pattern);
  }

  /** Returns the name of the field that holds a layer of another. */
  public static String fieldName(String field, String layer) {
    return layer.equals(WORD) ? field : field + "." + layer;
  }

  /** Returns whether a pattern can name a layer or a span so. */
  public static boolean isName(String name) {
    return !name.isEmpty()
        && Character.isLetter(name.charAt(0))
        && name.chars().allMatch(Parsed::isNamePart);
  }

  static boolean isNamePart(int c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '-';
  }
}
