// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A passage of a document's original text, with a query's matches marked.
 *
 * @param text the passage as it was written
 * @param marks the matches, in order; they do not overlap
 * @param cutBefore whether the document has text before the passage
 * @param cutAfter whether it has text after it
 * @param score how good the passage is beside the document's others; 0 if it has no match
 */
public record Snippet(
    String text, List<Mark> marks, boolean cutBefore, boolean cutAfter, float score) {

  /**
   * The characters {@code [start, end)} of a snippet's text.
   *
   * @param start the first character of a match
   * @param end the one after its last
   */
  public record Mark(int start, int end) {}

  /** Copies the list. */
  public Snippet {
    marks = List.copyOf(marks);
  }

  /**
   * Returns the text with each match between two tags.
   *
   * @param escape is applied to all that is not a tag; for a web page, it must escape HTML
   */
  public String format(String open, String close, UnaryOperator<String> escape) {
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (Mark mark : marks) {
      result.append(escape.apply(text.substring(done, mark.start))).append(open);
      result.append(escape.apply(text.substring(mark.start, mark.end))).append(close);
      done = mark.end;
    }
    return result.append(escape.apply(text.substring(done))).toString();
  }

  /** Returns the text with each match in square brackets, and dots where it was cut. */
  @Override
  public String toString() {
    return (cutBefore ? "... " : "")
        + format("[", "]", UnaryOperator.identity())
        + (cutAfter ? " ..." : "");
  }
}
