// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern;

/** Says where a pattern is wrong: in its syntax, its size, or the name of a layer. */
public final class TokenPatternException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The message quotes so many characters on either side of the fault. */
  private static final int QUOTED = 40;

  private final String pattern;
  private final int column;
  private final String reason;

  /** Reports a fault at {@code pattern.charAt(index)}, or at the end if that is its length. */
  public TokenPatternException(String pattern, int index, String reason) {
    super(reason + ", at column " + column(pattern, index) + " of: " + excerpt(pattern, index));
    this.pattern = pattern;
    this.column = column(pattern, index);
    this.reason = reason;
  }

  private static int column(String pattern, int index) {
    return pattern.codePointCount(0, index) + 1;
  }

  private static String excerpt(String pattern, int index) {
    int before = Math.min(QUOTED, pattern.codePointCount(0, index));
    int after = Math.min(QUOTED, pattern.codePointCount(index, pattern.length()));
    int from = pattern.offsetByCodePoints(index, -before);
    int to = pattern.offsetByCodePoints(index, after);
    return (from > 0 ? "..." : "")
        + pattern.substring(from, to)
        + (to < pattern.length() ? "..." : "");
  }

  /** Returns the whole pattern. */
  public String pattern() {
    return pattern;
  }

  /** Returns the place of the fault, in code points from 1. */
  public int column() {
    return column;
  }

  /** Returns what is wrong or was expected, without the place. */
  public String reason() {
    return reason;
  }
}
