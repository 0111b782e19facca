// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;

/**
 * Tells a document from what a highlighter shows of it.
 *
 * <p>{@code UnifiedHighlighter} may analyse the first 10,000 characters of a text again, and lay
 * those tokens over the field. A count, or an occurrence counted from the end, is then wrong unless
 * it is taken from the index underneath.
 */
final class Highlighting {
  /** A name, since the module is optional. */
  private static final String PACKAGE = "org.apache.lucene.search.uhighlight";

  private Highlighting() {}

  /**
   * Returns the segment as it was searched. This takes off the highlighter's own wrappers and no
   * others, so nothing hidden comes to light.
   */
  static LeafReaderContext whole(LeafReaderContext shown) {
    LeafReader reader = shown.reader();
    while (reader instanceof FilterLeafReader filter
        && reader.getClass().getPackageName().equals(PACKAGE)) {
      reader = filter.getDelegate();
    }
    return reader.equals(shown.reader()) ? shown : reader.getContext();
  }
}
