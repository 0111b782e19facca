// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.lookups;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The shapes of the patterns that are raced. Each is made to match at a place in the text. */
enum PatternKind {
  /** <code>"a" []{0,2} "b"</code> */
  GAP,
  /** {@code "a" "b"? "c"} */
  OPTIONAL,
  /** {@code "a" "bcd.*"}, or the other way round */
  PREFIX,
  /** {@code "a" ".*bcd"}, or the other way round */
  SUFFIX,
  /** {@code "a" ("b" | "x" | "y")} */
  ALTERNATIVES,
  /** {@code "a" [word!="x"] "c"} */
  NEGATION,
  /** {@code "a" [pos="ADJ"]? [pos="NOUN"]} */
  WORD_AND_TAGS,
  /** {@code [pos="ADJ"]+ [pos="NOUN"]} */
  TAGS;

  private static final int AFFIX = 3;

  boolean hasWildcard() {
    return this == PREFIX || this == SUFFIX;
  }

  /** Makes a pattern from four words in a row and two from elsewhere, or returns null. */
  @Nullable String cql(List<String> row, List<String> others, Random random) {
    String a = quote(row.get(0));
    String b = quote(row.get(1));
    String c = quote(row.get(2));
    String x = quote(others.get(0));
    return switch (this) {
      case GAP -> a + " []{0,2} " + quote(row.get(random.nextInt(1, 4)));
      case OPTIONAL -> a + " " + b + "? " + c;
      case PREFIX, SUFFIX -> {
        boolean first = random.nextBoolean();
        int[] letters = row.get(first ? 0 : 1).codePoints().toArray();
        if (letters.length <= AFFIX) {
          yield null;
        }
        String affix = new String(letters, this == PREFIX ? 0 : letters.length - AFFIX, AFFIX);
        String wild = quote(this == PREFIX ? affix + ".*" : ".*" + affix);
        yield first ? wild + " " + b : a + " " + wild;
      }
      case ALTERNATIVES ->
          new HashSet<>(List.of(b, x, quote(others.get(1)))).size() < 3
              ? null
              : a + " (" + b + " | " + x + " | " + quote(others.get(1)) + ")";
      case NEGATION -> a + " [word!=" + x + "] " + c;
      case WORD_AND_TAGS -> a + " " + tag(row.get(1)) + "? " + tag(row.get(2));
      case TAGS -> tag(row.get(0)) + "+ " + tag(row.get(1));
    };
  }

  private static String quote(String regex) {
    return '"' + regex + '"';
  }

  private static String tag(String word) {
    return "[" + TaggedText.LAYER + "=" + quote(TaggedText.tag(word)) + "]";
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
