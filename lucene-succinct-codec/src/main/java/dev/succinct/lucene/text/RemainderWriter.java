// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.text;

import static dev.succinct.lucene.text.Remainder.BORDER;
import static dev.succinct.lucene.text.Remainder.MAX_NUMBER;

import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** Writes the {@link Remainder}s of one value, word after word. */
final class RemainderWriter {
  private static final int SHORTEST_REPEAT = 4;
  private static final int LONGEST_PREFIX = 8;

  /** The letters that can be capitals one by one: the bits of a number that is not negative. */
  private static final int MAX_MIXED = Long.SIZE - 1;

  private final String text;
  private final BytesRefBuilder out;
  private final Chars term = new Chars();

  /** The last word, and how far the words so far reach. */
  private int lastStart = -1;

  private int lastEnd;
  private int covered;

  /** The term's first {@code kept} characters stand in the word after {@code prefix} others. */
  private int prefix;

  private int kept;

  RemainderWriter(String text, BytesRefBuilder out) {
    this.text = text;
    this.out = out;
  }

  /** Returns about how many characters a term leaves to be written, or undone, for a word. */
  int cost(BytesRef bytes, int start, int end) {
    align(bytes, start, end);
    return end - start - kept + (kept < term.length ? 1 : 0);
  }

  private void align(BytesRef bytes, int start, int end) {
    term.length = 0;
    term.decode(bytes.bytes, bytes.offset, bytes.offset + bytes.length);
    prefix = 0;
    kept = shared(start, end);
    for (int skip = 1; skip <= LONGEST_PREFIX && kept + 2 < term.length; skip++) {
      int length = shared(start + skip, end);
      if (length > kept + 2) {
        prefix = skip;
        kept = length;
      }
    }
  }

  private int shared(int from, int end) {
    int length = 0;
    for (int most = Math.min(term.length, end - from); length < most; length++) {
      char written = text.charAt(from + length);
      if (written != term.array[length] && written != Capitals.of(term.array[length])) {
        break;
      }
    }
    return length;
  }

  /**
   * Writes the remainder of the word at {@code [start, end)}, which lies within the text. A word
   * that starts before the last one, or overlaps much, is cut short at the front: so no offsets can
   * make the remainders longer than a constant a word, plus the text.
   */
  void add(BytesRef bytes, int start, int end, boolean last) {
    int from = covered - start > MAX_NUMBER ? covered : Math.max(start, lastStart);
    int to = Math.max(from, end);
    if (lastStart < 0) {
      out.append(BORDER);
    }
    if (from < lastEnd) {
      out.append(Remainder.OVERLAP);
      number(lastEnd - from);
    } else {
      literal(lastEnd, from);
    }
    out.append(Remainder.SEPARATOR);
    if (last || !isAsciiCopy(bytes, from, to)) {
      form(bytes, from, to, last);
    }
    if (last) {
      out.append(BORDER);
      literal(to, text.length());
    }
    lastStart = from;
    lastEnd = to;
    covered = Math.max(covered, to);
  }

  /** Most words are their terms, which this sees without decoding those. */
  private boolean isAsciiCopy(BytesRef bytes, int start, int end) {
    int k = 0;
    if (bytes.length == end - start) {
      while (k < bytes.length && bytes.bytes[bytes.offset + k] == text.charAt(start + k)) {
        k++;
      }
    }
    return k == bytes.length && k == end - start;
  }

  private void form(BytesRef bytes, int start, int end, boolean last) {
    align(bytes, start, end);
    long capitals = 0;
    boolean all = true;
    int count = 0;
    for (int k = 0; k < kept; k++) {
      char written = text.charAt(start + prefix + k);
      all &= written == Capitals.of(term.array[k]);
      if (written != term.array[k]) {
        capitals |= k < MAX_MIXED ? 1L << k : 0;
        count++;
      }
    }
    int flags;
    if (count == Long.bitCount(capitals) && capitals <= 1) {
      flags = (int) capitals;
    } else if (all) {
      flags = Remainder.ALL_CAPITALS;
    } else {
      flags = Remainder.SOME_CAPITALS;
      kept = count == Long.bitCount(capitals) ? kept : MAX_MIXED;
    }
    int cut = term.length - kept;
    flags |= cut == 0 ? 0 : kept == 0 ? Remainder.CUT_ALL : Remainder.CUT;
    flags |= prefix == 0 ? 0 : Remainder.PREFIX;
    if (flags == 0 && start + kept == end && !last) {
      return;
    }
    out.append((byte) flags);
    if ((flags & Remainder.SOME_CAPITALS) == Remainder.SOME_CAPITALS) {
      number(capitals);
    }
    if ((flags & Remainder.CUT) != 0) {
      number(cut);
    }
    if (prefix > 0) {
      int lengthAt = out.length();
      out.append((byte) 0);
      literal(start, start + prefix);
      out.setByteAt(lengthAt, (byte) (out.length() - lengthAt - 1));
    }
    literal(start + prefix + kept, end);
  }

  private void literal(int from, int to) {
    int plain = from;
    for (int i = from; i + SHORTEST_REPEAT <= to; ) {
      int run = 1;
      while (i + run < to && run <= MAX_NUMBER && text.charAt(i + run) == text.charAt(i)) {
        run++;
      }
      if (run >= SHORTEST_REPEAT) {
        Chars.encode(text, plain, i + 1, out);
        out.append(Remainder.REPEAT);
        out.append((byte) (run - 1));
        plain = i + run;
      }
      i += run;
    }
    Chars.encode(text, plain, to, out);
  }

  private void number(long value) {
    for (; value > MAX_NUMBER; value >>>= 7) {
      out.append((byte) (value | 0x80));
    }
    out.append((byte) value);
  }
}
