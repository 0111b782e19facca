// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.sequence.encoding.Pattern;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * The matches of an exact phrase in one document, found by looking at the neighbours of its rarest
 * term, the <em>anchor</em>.
 *
 * <p>As in Lucene's {@code ExactPhraseMatcher}, a match is a token of the first term that has the
 * others at their positions, so a repeat of the first term at one position matches twice. Where
 * positions are offsets, the sequence is searched for the phrase as a {@link Pattern}. In a
 * document with gaps or stacked tokens, each neighbour is found through the position map.
 */
public final class PhraseOccurrences {
  private final FieldCursor field;
  private final SequenceCursor sequence;
  private final Pattern pattern;
  private final int anchor;
  private final Windows windows;
  private @Nullable Occurrences anchors;

  private boolean byPattern;
  private int[] hits = new int[0];
  private int hitCount;
  private int upto;

  /**
   * Through the position map: the last start tried, and its tokens that are still to be looked at.
   */
  private long lastPosition;

  private long first;
  private long firstEnd;

  /**
   * Creates a cursor that must be {@link #reset} to a document.
   *
   * @param symbols the terms, which all occur in the field, ordered by position and then by bytes
   * @param positions their positions, starting at 0
   */
  public PhraseOccurrences(FieldCursor field, int[] symbols, int[] positions) {
    this.field = field;
    this.sequence = field.sequence();
    this.pattern = new Pattern(symbols, positions);
    this.windows = new Windows(field);
    int rarest = 0;
    for (int k = 1; k < symbols.length; k++) {
      rarest = symbols[k] > symbols[rarest] ? k : rarest;
    }
    this.anchor = rarest;
  }

  Pattern pattern() {
    return pattern;
  }

  /** Returns which of the terms is the anchor. */
  public int anchor() {
    return anchor;
  }

  /**
   * Starts on a document, which becomes the field's current one and must stay so.
   *
   * @param anchorFrequency how often the anchor occurs in it, or {@link SequenceCursor#UNKNOWN}
   */
  public void reset(int doc, int anchorFrequency) throws IOException {
    field.setDocument(doc);
    long start = field.documentStart();
    long end = field.documentEnd();
    hitCount = 0;
    upto = 0;
    byPattern = field.isRegularDocument() && pattern.span() <= SequenceCursor.MAX_WINDOW;
    if (byPattern) {
      int before = pattern.distance(anchor);
      long anchorEnd = end - pattern.span() + before;
      windows.reset(pattern.symbol(anchor), start + before, anchorEnd, anchorFrequency);
    } else {
      anchors().reset(pattern.symbol(anchor), start, end, anchorFrequency);
      lastPosition = -1;
      first = 0;
      firstEnd = 0;
    }
  }

  private Occurrences anchors() {
    if (anchors == null) {
      anchors = new Occurrences(field);
    }
    return anchors;
  }

  /** Returns the offset of the next match's first token, or -1 if there is none. */
  public long next() throws IOException {
    if (!byPattern) {
      return nextByPosition();
    }
    while (upto == hitCount) {
      if (!windows.next()) {
        return -1;
      }
      hitCount = search(Integer.MAX_VALUE);
      upto = 0;
    }
    return windows.start - pattern.distance(anchor) + hits[upto++];
  }

  /** Counts the matches, but stops at {@code limit}. Call this once, in place of {@link #next}. */
  public int count(int limit) throws IOException {
    int count = 0;
    if (byPattern) {
      while (count < limit && windows.next()) {
        count += search(limit - count);
      }
    } else {
      while (count < limit && nextByPosition() >= 0) {
        count++;
      }
    }
    return count;
  }

  private int search(int limit) throws IOException {
    int length = (int) (windows.end - windows.start);
    hits = ArrayUtil.growNoCopy(hits, Math.min(length, limit));
    return sequence.find(pattern, windows.start - pattern.distance(anchor), length, limit, hits);
  }

  private long nextByPosition() throws IOException {
    while (true) {
      while (first < firstEnd) {
        if (sequence.access(first++) == pattern.symbol(0)) {
          return first - 1;
        }
      }
      long token = anchors().next();
      if (token < 0) {
        return -1;
      }
      long position = (long) field.position(token) - pattern.distance(anchor);
      if (position > lastPosition) {
        lastPosition = position;
        if (othersStandAfter(position)) {
          first = field.offset(position);
          firstEnd = field.offset(position + 1);
        }
      }
    }
  }

  private boolean othersStandAfter(long position) throws IOException {
    for (int k = 1; k < pattern.size(); k++) {
      if (k != anchor && !standsAt(pattern.symbol(k), position + pattern.distance(k))) {
        return false;
      }
    }
    return true;
  }

  private boolean standsAt(int symbol, long position) throws IOException {
    for (long i = field.offset(position), end = field.offset(position + 1); i < end; i++) {
      if (sequence.access(i) == symbol) {
        return true;
      }
    }
    return false;
  }
}
