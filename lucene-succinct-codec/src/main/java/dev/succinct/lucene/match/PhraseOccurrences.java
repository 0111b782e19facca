// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.Windows;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;

/** The matches of a phrase in one document, anchor by anchor, until its filter is used again. */
final class PhraseOccurrences {
  private final CompiledPhrase phrase;
  private final SlotFilter filter;
  private final Windows windows;
  private int doc;

  /** The window's number of masks, the current one, and its anchors that are still to be tried. */
  private int words;

  private int word;
  private long mask;
  private long anchor;

  PhraseOccurrences(CompiledPhrase phrase) {
    this.phrase = phrase;
    this.filter = phrase.filter;
    this.windows = new Windows(phrase.field);
  }

  /**
   * Starts on a document, and returns its number of tokens.
   *
   * @param anchorFrequency how often the anchor occurs in it, or {@link SequenceCursor#UNKNOWN}
   */
  long reset(int document, int anchorFrequency) throws IOException {
    FieldCursor field = phrase.field;
    field.setDocument(document);
    long start = field.documentStart();
    long end = field.documentEnd();
    doc = document;
    words = 0;
    word = 0;
    mask = 0;
    windows.reset(phrase.anchorSymbol, start + filter.before, end - filter.after, anchorFrequency);
    return end - start;
  }

  /** Moves to the next anchor that has matches and returns their number, or returns 0. */
  int next() throws IOException {
    while (true) {
      while (mask != 0) {
        anchor = windows.start() + (word << 6 | Long.numberOfTrailingZeros(mask));
        mask &= mask - 1;
        int matches = phrase.matchesAt(doc, anchor);
        if (matches > 0) {
          return matches;
        }
      }
      if (++word >= words && !nextWindow()) {
        return 0;
      }
      mask = filter.masks[word];
    }
  }

  private boolean nextWindow() throws IOException {
    while (windows.next()) {
      int count = (int) (windows.end() - windows.start());
      if (filter.mark(windows.start(), count)) {
        words = (count + 63) >>> 6;
        word = 0;
        return true;
      }
    }
    return false;
  }

  /** Returns the offset of the current anchor. */
  long anchor() {
    return anchor;
  }

  /** Counts the matches that are left, but stops at {@code limit} or soon after. */
  int count(int limit) throws IOException {
    int count = 0;
    for (int found; count < limit && (found = next()) > 0; ) {
      count += found;
    }
    return count;
  }
}
