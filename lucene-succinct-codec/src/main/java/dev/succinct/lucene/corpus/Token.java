// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;

/**
 * A token of a document.
 *
 * @param term its bytes, which the caller may keep
 * @param position Lucene's position, which stacked tokens share
 * @param startOffset where it starts in the text, or -1 if offsets were not indexed
 * @param endOffset where it ends in the text, or -1 if offsets were not indexed
 */
public record Token(BytesRef term, int position, int startOffset, int endOffset) {
  /** Returns the term as text, or as hexadecimal bytes if it is not UTF-8. */
  public String text() {
    return text(term);
  }

  static String text(BytesRef term) {
    // Lucene makes a decoder for each call, which only a term that may be malformed is worth.
    String text = new String(term.bytes, term.offset, term.length, UTF_8);
    return text.indexOf('\uFFFD') < 0 ? text : Term.toString(term);
  }
}
