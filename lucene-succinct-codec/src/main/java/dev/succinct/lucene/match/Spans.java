// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import java.io.IOException;

/**
 * The matches of a query in the accepted documents of a segment, by document and then by position.
 * For one thread. A call that a {@link Progress} ends leaves it fit for {@link #advance} and {@link
 * #moveTo}.
 */
public interface Spans {
  /**
   * Moves to the first document from {@code target} on that has a match and returns it, or returns
   * {@code NO_MORE_DOCS}. The target may be an earlier document, which costs a new start.
   */
  int advance(int target) throws IOException;

  /** Moves to any accepted document, which need not have a match. */
  void moveTo(int doc) throws IOException;

  /** Returns the number of the document's matches. Call this before any {@link #next}. */
  long count() throws IOException;

  /** Moves to the document's next match; returns false if there is none. */
  boolean next() throws IOException;

  /** Returns the offset of the match's first token, or -1 if the segment has no sequence. */
  long firstToken() throws IOException;

  /** Returns the first position of the match. */
  int start() throws IOException;

  /** Returns the position after the match. */
  int end() throws IOException;
}
