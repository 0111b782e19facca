// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import java.io.IOException;

/** Joins the scraps of text between tags into paragraphs, with runs of white space as one space. */
final class Paragraphs {
  /** What follows a word without a space, and what comes before one so. */
  private static final String CLOSING = ".,;:!?)]'’”…-–—";

  private static final String OPENING = "(['‘“-–—";

  private final Source source;
  private final StringBuilder text = new StringBuilder();
  private boolean spaced;
  private boolean bordered;
  private boolean glued;
  private long start;

  Paragraphs(Source source) {
    this.source = source;
  }

  /** Adds text that starts at a line of the file. */
  void append(CharSequence scrap, long line) {
    long at = line;
    for (int i = 0; i < scrap.length(); i++) {
      char c = scrap.charAt(i);
      if (c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f') {
        at += c == '\n' ? 1 : 0;
        space();
        continue;
      } else if (text.isEmpty()) {
        start = at;
      } else if (spaced || (bordered && !clings(c))) {
        text.append(' ');
      }
      text.append(c);
      spaced = false;
      bordered = false;
      glued = false;
    }
    source.checkLength(text.length(), start);
  }

  /** Returns whether a character needs no space before it, as in Ahab’s and l’Europe. */
  private boolean clings(char next) {
    int end = text.length() - 1;
    char last = text.charAt(end);
    return CLOSING.indexOf(next) >= 0
        || OPENING.indexOf(last) >= 0
        || (last == '’' && end > 0 && Character.isLetter(text.charAt(end - 1)));
  }

  /** Ends a word, unless punctuation or an apostrophe goes with it. */
  void border() {
    bordered = !glued;
  }

  /** Ends a word. */
  void space() {
    spaced = !glued;
  }

  /** Joins the word before to the word after, across white space and a hyphen. */
  void glue() {
    if (!text.isEmpty() && "-\u00AD\u2010¬".indexOf(text.charAt(text.length() - 1)) >= 0) {
      text.setLength(text.length() - 1);
    }
    spaced = false;
    bordered = false;
    glued = true;
  }

  /** Ends a paragraph. */
  void end() throws IOException {
    if (!text.isEmpty()) {
      source.startParagraph();
      source.addPassage(text.toString(), start);
      text.setLength(0);
    }
  }
}
