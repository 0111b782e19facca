// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

/**
 * A line of a concordance as it was written. The three parts, end to end, are a stretch of the
 * text, with its line breaks. Where they run from one value into the next, a line feed stands
 * between the two.
 *
 * @param hit the hit
 * @param left the text before it, up to its first character
 * @param match the text from its first word to its last
 * @param right the text after it
 */
public record OriginalLine(Hit hit, String left, String match, String right) {
  /** Returns the line with the hit in square brackets. */
  @Override
  public String toString() {
    return left + "[" + match + "]" + right;
  }
}
