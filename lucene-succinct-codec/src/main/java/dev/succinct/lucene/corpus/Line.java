// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import java.util.Comparator;
import java.util.List;

/**
 * A line of a concordance: a hit and the tokens around it in its document, ordered by position and
 * then by bytes.
 *
 * <p>As text, stacked tokens read {@code tv|television}. A position that has no token reads {@code
 * _}, and a run of more than three reads like <code>_{100}</code>.
 *
 * @param hit the hit
 * @param left the tokens before it
 * @param match all tokens at its positions, also those in holes and those stacked on its terms
 * @param right the tokens after it
 */
public record Line(Hit hit, List<Token> left, List<Token> match, List<Token> right) {
  private static final int LONGEST_SPELLED_GAP = 3;

  private static final Comparator<Line> BY_HIT =
      Comparator.<Line>comparingInt(line -> line.hit.doc())
          .thenComparingInt(line -> line.hit.start())
          .thenComparingInt(line -> line.hit.end());

  /**
   * Orders lines by the tokens before the hit, read backwards from it. Terms compare by their
   * bytes; a context that ends sorts first, and a gap last. Ties stay in the order of the index.
   */
  public static final Comparator<Line> BY_LEFT =
      ((Comparator<Line>)
              (a, b) -> compare(a.left.reversed(), a.hit.start(), b.left.reversed(), b.hit.start()))
          .thenComparing(BY_HIT);

  /** Orders lines by the tokens after the hit, and otherwise as {@link #BY_LEFT} does. */
  public static final Comparator<Line> BY_RIGHT =
      ((Comparator<Line>) (a, b) -> compare(a.right, a.hit.end(), b.right, b.hit.end()))
          .thenComparing(BY_HIT);

  /** Copies the lists. */
  public Line {
    left = List.copyOf(left);
    match = List.copyOf(match);
    right = List.copyOf(right);
  }

  private static int compare(List<Token> a, int originA, List<Token> b, int originB) {
    for (int k = 0; k < Math.min(a.size(), b.size()); k++) {
      Token x = a.get(k);
      Token y = b.get(k);
      int order =
          Integer.compare(Math.abs(x.position() - originA), Math.abs(y.position() - originB));
      order = order != 0 ? order : x.term().compareTo(y.term());
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(a.size(), b.size());
  }

  /** Returns the tokens before the hit as text, with any gap between them and the hit. */
  public String leftText() {
    return left.isEmpty() ? "" : text(left, left.getFirst().position(), hit.start());
  }

  /** Returns the tokens of the hit as text. */
  public String matchText() {
    return text(match, hit.start(), hit.end());
  }

  /** Returns the tokens after the hit as text, with any gap between the hit and them. */
  public String rightText() {
    return right.isEmpty() ? "" : text(right, hit.end(), right.getLast().position() + 1);
  }

  /** Returns any tokens of a document, which are in order, in the notation of a line. */
  public static String text(List<Token> tokens) {
    return tokens.isEmpty()
        ? ""
        : text(tokens, tokens.getFirst().position(), tokens.getLast().position() + 1);
  }

  static String text(List<Token> tokens, int from, int to) {
    StringBuilder text = new StringBuilder();
    int next = from;
    for (Token token : tokens) {
      appendGap(text, token.position() - next);
      text.append(token.position() < next ? '|' : ' ').append(token.text());
      next = token.position() + 1;
    }
    appendGap(text, to - next);
    return text.isEmpty() ? "" : text.substring(1);
  }

  private static void appendGap(StringBuilder text, int positions) {
    if (positions > LONGEST_SPELLED_GAP) {
      text.append(" _{").append(positions).append('}');
    } else if (positions > 0) {
      text.append(" _".repeat(positions));
    }
  }

  /** Returns the line as text, with the hit in square brackets. */
  @Override
  public String toString() {
    return (leftText() + " [" + matchText() + "] " + rightText()).strip();
  }
}
