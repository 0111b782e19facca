// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern.syntax;

import dev.succinct.lucene.pattern.TokenPatternException;

/** The text of a pattern, read from left to right. Every step first passes over white space. */
final class Source {
  private static final int MAX_NUMBER = 1_000_000;

  private final String text;
  private int at;

  Source(String text) {
    this.text = text;
  }

  /** Returns the index of what comes next. */
  int index() {
    at = afterSpace(at);
    return at;
  }

  private int afterSpace(int from) {
    int k = from;
    while (k < text.length()
        && (Character.isWhitespace(text.charAt(k)) || Character.isSpaceChar(text.charAt(k)))) {
      k++;
    }
    return k;
  }

  boolean atEnd() {
    return index() == text.length();
  }

  /** Returns whether one of some characters comes next. */
  boolean sees(String characters) {
    return !atEnd() && characters.indexOf(text.charAt(at)) >= 0;
  }

  /** Returns whether a keyword follows the next character. */
  boolean seesWordAfterSign() {
    int after = afterSpace(index() + 1);
    return isWordAt(after, "within") || isWordAt(after, "containing");
  }

  private boolean isWordAt(int index, String word) {
    int end = index + word.length();
    return text.regionMatches(true, index, word, 0, word.length())
        && (end == text.length() || !Parsed.isNamePart(text.charAt(end)));
  }

  boolean accept(char c) {
    boolean found = !atEnd() && text.charAt(at) == c;
    at += found ? 1 : 0;
    return found;
  }

  boolean acceptWord(String word) {
    boolean found = isWordAt(index(), word);
    at += found ? word.length() : 0;
    return found;
  }

  void expect(char c, String what) {
    if (!accept(c)) {
      throw expected(what);
    }
  }

  String name(String what) {
    int start = index();
    if (atEnd() || !Character.isLetter(text.charAt(at))) {
      throw expected(what);
    }
    while (at < text.length() && Parsed.isNamePart(text.charAt(at))) {
      at++;
    }
    return text.substring(start, at);
  }

  /** Reads a number. One that is far past every limit comes back smaller, but still past them. */
  int number() {
    if (!sees("0123456789")) {
      throw expected("a number");
    }
    int number = 0;
    for (; at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9'; at++) {
      number = Math.min(MAX_NUMBER, 10 * number + (text.charAt(at) - '0'));
    }
    return number;
  }

  /** Reads a string, and returns what stands between its quotes, backslashes included. */
  String string() {
    if (!sees("\"'")) {
      throw expected("a string in quotes");
    }
    int start = at;
    char quote = text.charAt(at++);
    while (at < text.length() && text.charAt(at) != quote) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    if (at >= text.length()) {
      throw error(start, "expected a closing " + quote + " for this string");
    }
    return text.substring(start + 1, at++);
  }

  /** Reads the letters after a percent sign, if one comes next. */
  String flags(String known) {
    if (!accept('%')) {
      return "";
    }
    int start = at;
    while (at < text.length() && known.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    if (at == start || (at < text.length() && Character.isLetter(text.charAt(at)))) {
      throw error(
          at, "expected one of the flags " + String.join(", ", known.split("", known.length())));
    }
    return text.substring(start, at);
  }

  TokenPatternException expected(String what) {
    String found = atEnd() ? "the end" : "'" + Character.toString(text.codePointAt(at)) + "'";
    return error(at, "expected " + what + ", but found " + found);
  }

  TokenPatternException error(int index, String reason) {
    return new TokenPatternException(text, index, reason);
  }
}
