// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.text;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * A stretch of a document's text, and where in it each position stands. It is valid until its
 * {@link SegmentText} reads again.
 *
 * <p>An analyzer does not say where the words were that it dropped. So the positions that have no
 * token are dealt out to the runs of letters and digits between the tokens, which is right for stop
 * words. The start and the end of a value take the free position next to its words, so a range that
 * reaches beyond those has what stands before or after them. A line feed stands between values.
 */
public final class Passage {
  private static final int POSITION = 0;
  private static final int START = 1;
  private static final int END = 2;
  private static final int COLUMNS = 3;

  final Chars text = new Chars();
  private int[] words = new int[16 * COLUMNS];
  private int cells;

  /** Where the value that is being read starts, until it has a word; else -1. */
  private int valueStart;

  /** Where the value before that one ends, or -1. */
  private int lastValueEnd;

  private boolean startsDocument;
  private boolean endsDocument;

  Passage() {}

  void clear() {
    text.length = 0;
    cells = 0;
    valueStart = -1;
    lastValueEnd = -1;
    startsDocument = false;
    endsDocument = false;
  }

  /** Starts a value at the end of the text. */
  void startValue() {
    if (cells > 0) {
      lastValueEnd = text.length;
      text.append('\n');
    }
    valueStart = text.length;
  }

  /** Adds the word of a token, after those that were dropped before it. */
  void addWord(int position, int start, int end) {
    if (valueStart >= 0) {
      if (lastValueEnd >= 0) {
        endValue(lastValueEnd, position);
      }
      addLeadingWords(position, start);
      valueStart = -1;
    } else if (cells > 0 && position > lastPosition() + 1) {
      addDroppedWords(start, position);
    }
    add(position, start, end);
  }

  /** Ends the passage; it reaches the document's start, or its end, or neither. */
  void finish(boolean atStart, boolean atEnd) {
    startsDocument = atStart;
    endsDocument = atEnd;
    if (atEnd && cells > 0) {
      endValue(text.length, Integer.MAX_VALUE);
    }
  }

  private int lastPosition() {
    return words[cells - COLUMNS + POSITION];
  }

  private void endValue(int end, int nextPosition) {
    addDroppedWords(end, nextPosition);
    if (lastPosition() + 1 < nextPosition) {
      add(lastPosition() + 1, end, end);
    }
  }

  /** Gives the free positions below {@code limit} to the words from the last one to {@code end}. */
  private void addDroppedWords(int end, int limit) {
    for (int at = words[cells - COLUMNS + END]; at < end && lastPosition() + 1 < limit; at++) {
      int start = at;
      while (at < end && isInWord(at, start, end)) {
        at++;
      }
      if (at > start) {
        add(lastPosition() + 1, start, at);
      }
    }
  }

  /** The same for the words at the start of a value, which count backwards from its first token. */
  private void addLeadingWords(int position, int end) {
    int floor = cells == 0 ? -1 : lastPosition() + 1;
    int first = cells;
    int next = position - 1;
    for (int at = end; at > valueStart && next >= Math.max(0, floor); at--) {
      int wordEnd = at;
      while (at > valueStart && isInWord(at - 1, valueStart, wordEnd)) {
        at--;
      }
      if (at < wordEnd) {
        add(next--, at, wordEnd);
      }
    }
    if (next >= floor) {
      add(next, valueStart, valueStart);
    }
    for (int low = first, high = cells - COLUMNS; low < high; low += COLUMNS, high -= COLUMNS) {
      for (int column = 0; column < COLUMNS; column++) {
        int swapped = words[low + column];
        words[low + column] = words[high + column];
        words[high + column] = swapped;
      }
    }
  }

  private boolean isInWord(int at, int from, int to) {
    char c = text.array[at];
    if (c == '\'' || c == '’') {
      return at > from && at + 1 < to && isLetter(at - 1) && isLetter(at + 1);
    }
    return isLetter(at);
  }

  private boolean isLetter(int at) {
    char c = text.array[at];
    return Character.isLetterOrDigit(c)
        || Character.isSurrogate(c)
        || Character.getType(c) == Character.NON_SPACING_MARK
        || Character.getType(c) == Character.COMBINING_SPACING_MARK;
  }

  private void add(int position, int start, int end) {
    words = ArrayUtil.grow(words, cells + COLUMNS);
    words[cells + POSITION] = position;
    words[cells + START] = start;
    words[cells + END] = end;
    cells += COLUMNS;
  }

  /** Overwrites the word at a position with underscores. */
  void blank(int position) {
    int cell = firstCell(position);
    if (cell < cells && words[cell + POSITION] == position) {
      Arrays.fill(text.array, words[cell + START], words[cell + END], '_');
    }
  }

  private int firstCell(long position) {
    int low = 0;
    for (int high = cells / COLUMNS; low < high; ) {
      int middle = (low + high) >>> 1;
      if (words[COLUMNS * middle + POSITION] < position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return COLUMNS * low;
  }

  /**
   * Returns where the words at the positions {@code [from, to)} start. If there are none, that is
   * where they would stand.
   */
  public int start(long from, long to) {
    int cell = firstCell(from);
    if (cell == cells || words[cell + POSITION] >= to) {
      return cell == 0 ? 0 : words[cell - COLUMNS + END];
    }
    int start = words[cell + START];
    for (; cell < cells && words[cell + POSITION] < to; cell += COLUMNS) {
      start = Math.min(start, words[cell + START]);
    }
    return start;
  }

  /** Returns where the words at the positions {@code [from, to)} end. */
  public int end(long from, long to) {
    int cell = firstCell(from);
    if (cell == cells || words[cell + POSITION] >= to) {
      return start(from, to);
    }
    int end = 0;
    for (; cell < cells && words[cell + POSITION] < to; cell += COLUMNS) {
      end = Math.max(end, words[cell + END]);
    }
    return end;
  }

  /** Returns whether no text of the document stands before a character offset. */
  public boolean isStart(int offset) {
    return startsDocument && offset == 0;
  }

  /** Returns whether no text of the document stands at or after a character offset. */
  public boolean isEnd(int offset) {
    return endsDocument && offset == text.length;
  }

  /** Returns the characters {@code [start, end)}. */
  public String substring(int start, int end) {
    return text.substring(start, end);
  }
}
