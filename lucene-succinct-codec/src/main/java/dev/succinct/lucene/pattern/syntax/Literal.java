// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern.syntax;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/**
 * Plain characters, with or without {@code .*} on either side. Most expressions are one or a few of
 * these, and for them an automaton would take longer to build than the search takes. Immutable.
 */
public final class Literal {
  private static final String SPECIAL = ".?*+|(){}[]^$\\";

  /** Longer ones are left to an automaton, which never steps back. */
  private static final int MAX_SOUGHT_INSIDE = 32;

  /** The characters, each as {@link Folding#lower} has it if case is ignored. */
  public final String text;

  /** The same in UTF-8, which must not be changed. */
  public final BytesRef bytes;

  /** Whether case is ignored, and whether any characters may come before these and after them. */
  public final boolean ignoresCase;

  public final boolean openStart;
  public final boolean openEnd;

  private final int length;

  Literal(String text, boolean ignoresCase, boolean openStart, boolean openEnd) {
    this.text = text;
    this.ignoresCase = ignoresCase;
    this.openStart = openStart;
    this.openEnd = openEnd;
    bytes = new BytesRef(text);
    length = text.codePointCount(0, text.length());
  }

  /**
   * Returns the alternatives of an expression from an index on, or none unless all are literals.
   */
  static List<Literal> parse(String source, int from, boolean ignoresCase) {
    List<Literal> literals = new ArrayList<>(1);
    StringBuilder text = new StringBuilder();
    for (int at = from; at <= source.length(); at++) {
      boolean openStart = source.startsWith(".*", at);
      at += openStart ? 2 : 0;
      text.setLength(0);
      while (at < source.length()) {
        boolean escaped =
            source.charAt(at) == '\\' && !Character.isLetterOrDigit(source.charAt(at + 1));
        if (!escaped && SPECIAL.indexOf(source.charAt(at)) >= 0) {
          break;
        }
        int c = source.codePointAt(escaped ? ++at : at);
        at += Character.charCount(c);
        text.appendCodePoint(ignoresCase ? Folding.lower(c) : c);
      }
      boolean openEnd = source.startsWith(".*", at);
      at += openEnd ? 2 : 0;
      if ((at < source.length() && source.charAt(at) != '|')
          || (openStart && openEnd && text.length() > MAX_SOUGHT_INSIDE)) {
        return List.of();
      }
      literals.add(new Literal(text.toString(), ignoresCase, openStart, openEnd));
    }
    return literals;
  }

  /** Returns whether a term fits. */
  public boolean matches(BytesRef term) {
    int at = openStart && !openEnd ? Utf8.startOfLast(term, length) : 0;
    int end = at < 0 ? -1 : endFrom(term, at);
    while (end < 0 && openStart && openEnd && ++at < term.length) {
      end = endFrom(term, at);
    }
    return end >= 0 && (openEnd || end == term.length) && Utf8.isValid(term);
  }

  /** Returns where the characters end if they start at a byte of a term, and else -1. */
  private int endFrom(BytesRef term, int start) {
    int at = start;
    for (int k = 0; k < text.length(); ) {
      int wanted = text.codePointAt(k);
      int c = Utf8.codePointAt(term, at);
      if (c != wanted && (c < 0 || !ignoresCase || Folding.lower(c) != wanted)) {
        return -1;
      }
      at += Utf8.length(c);
      k += Character.charCount(wanted);
    }
    return at;
  }
}
