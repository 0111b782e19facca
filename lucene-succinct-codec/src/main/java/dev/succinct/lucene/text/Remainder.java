// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.text;

import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * What a term lacks to be the text: the gap before its word, and the form in which the word was
 * written. Of the tokens at a position, one has a remainder. It travels as the token's payload,
 * except that the commonest is {@linkplain #swap swapped} with none.
 *
 * <pre>
 * Remainder = Gap, 0xFF, Form
 * Gap       = 0xFE?, Text     0xFE starts a value; Text follows the last word
 *           | 0xFD, Number    the word starts so many characters before the last one ends
 * Form      = (Flags, Capitals?, Cut?, (Number of bytes, Text)?, Text, (0xFE, Text)?)?
 * Text      = UTF-8, where 0xFC and a byte n repeat the last character n times
 * Number    = a VLong
 * </pre>
 *
 * <p>The word is a prefix, the term, and a suffix. The term loses its last {@code Cut} characters,
 * or all, and gets capitals: none, the first, all, or those whose bit is set in {@code Capitals}.
 * The 0xFE in a form ends a value, and the text behind it follows the last word. So {@code The
 * Tides!}, indexed as {@code tide}, has the gap {@code 0xFE "The "} and the form {@code
 * FIRST_CAPITAL "s" 0xFE "!"}.
 *
 * <p>No remainder depends on another, so a range of the text can be read from its own tokens.
 * Numbers in a gap are below 128, so the first 0xFF ends it.
 */
public final class Remainder {
  static final byte SEPARATOR = (byte) 0xFF;
  static final byte BORDER = (byte) 0xFE;
  static final byte OVERLAP = (byte) 0xFD;
  static final byte REPEAT = (byte) 0xFC;
  static final int MAX_NUMBER = 127;

  static final int FIRST_CAPITAL = 1;
  static final int ALL_CAPITALS = 2;
  static final int SOME_CAPITALS = 3;
  static final int CUT = 4;
  static final int CUT_ALL = 8;
  static final int PREFIX = 16;

  private static final BytesRef COMMONEST = new BytesRef(new byte[] {' ', SEPARATOR});

  /** Whether the last remainder that was applied starts a value, and whether it ends one. */
  boolean first;

  boolean last;

  /** Where its word stands in the text. */
  int start;

  int end;

  private final Chars text;
  private byte[] bytes = BytesRef.EMPTY_BYTES;
  private int at;
  private int limit;

  /** Creates a reader that appends to {@code text}. */
  Remainder(Chars text) {
    this.text = text;
  }

  /**
   * Turns a remainder into a payload, and back. A space and the term as it is become no payload,
   * which spares most tokens one in Lucene's buffer, and a token without a remainder gets those two
   * bytes. The result must not be changed.
   */
  public static @Nullable BytesRef swap(@Nullable BytesRef bytes) {
    if (bytes == null || bytes.length == 0) {
      return COMMONEST;
    }
    return bytes.length == COMMONEST.length
            && bytes.bytes[bytes.offset] == ' '
            && bytes.bytes[bytes.offset + 1] == SEPARATOR
        ? null
        : bytes;
  }

  /** Returns the length of the gap with its separator; of any other payload, some prefix. */
  public static int gapLength(BytesRef payload) {
    for (int k = 0; k < payload.length; k++) {
      if (payload.bytes[payload.offset + k] == SEPARATOR) {
        return k + 1;
      }
    }
    return payload.length;
  }

  /** Forgets the last word, so that the next one overlaps nothing. */
  void reset() {
    start = text.length;
    end = text.length;
    last = false;
  }

  /** Returns whether a remainder starts a value. */
  static boolean startsValue(BytesRef payload) {
    return payload.bytes[payload.offset] == BORDER;
  }

  /**
   * Appends a token's gap and word, and after a value's last word the rest of the value. What is
   * there already, where words overlap, is written again.
   */
  void apply(BytesRef payload, BytesRef term) throws CorruptIndexException {
    bytes = payload.bytes;
    at = payload.offset;
    limit = at + payload.length;
    int known = text.length;
    first = startsValue(payload);
    at += first ? 1 : 0;
    text.length = first ? known : end;
    if (limit - at > 1 && bytes[at + 1] == SEPARATOR && bytes[at] >= 0) {
      text.append((char) bytes[at++]);
    } else if (at < limit && bytes[at] == OVERLAP) {
      at++;
      // A range may start within an overlap, and then has less text than the word goes back.
      text.length -= (int) Math.min(number(), end - start);
    } else {
      literal(limit);
    }
    if (at == limit || bytes[at++] != SEPARATOR) {
      throw malformed();
    }
    start = text.length;
    if (at == limit) {
      text.decode(term.bytes, term.offset, term.offset + term.length);
    } else {
      form(term, known);
    }
    end = text.length;
    last = at < limit;
    if (last) {
      at++;
      literal(limit);
    }
    if (at != limit) {
      throw malformed();
    }
    text.length = Math.max(text.length, known);
  }

  private void form(BytesRef term, int known) throws CorruptIndexException {
    int flags = bytes[at++];
    int kind = flags & SOME_CAPITALS;
    long capitals = kind == SOME_CAPITALS ? number() : kind == ALL_CAPITALS ? -1 : kind;
    long cut = (flags & CUT) == 0 ? 0 : number();
    if ((flags & PREFIX) != 0) {
      long length = number();
      if (length > limit - at) {
        throw malformed();
      }
      literal(at + (int) length);
    }
    if ((flags & CUT_ALL) == 0) {
      // The term may be longer than the word, so it must not run over text that is known.
      int from = text.length;
      int scratch = Math.max(from, known);
      text.length = scratch;
      text.decode(term.bytes, term.offset, term.offset + term.length);
      if (cut > text.length - scratch) {
        throw malformed();
      }
      int kept = text.length - scratch - (int) cut;
      for (int k = 0; k < kept; k++, capitals >>= 1) {
        char c = text.array[scratch + k];
        text.array[from + k] = (capitals & 1) == 0 ? c : Capitals.of(c);
      }
      text.length = from + kept;
    }
    literal(limit);
  }

  /** Appends text up to a mark, or to {@code stop}. */
  private void literal(int stop) throws CorruptIndexException {
    while (true) {
      int from = at;
      at = text.decodeUpTo(REPEAT & 0xFF, bytes, from, stop);
      if (at == stop || bytes[at] != REPEAT) {
        return;
      } else if (at == from || at + 1 == stop) {
        throw malformed();
      }
      char repeated = text.array[text.length - 1];
      for (int count = bytes[at + 1]; count > 0; count--) {
        text.append(repeated);
      }
      at += 2;
    }
  }

  private long number() throws CorruptIndexException {
    long value = 0;
    for (int shift = 0; at < limit && shift < Long.SIZE - 1; shift += 7) {
      value |= (bytes[at] & 0x7FL) << shift;
      if (bytes[at++] >= 0) {
        return value;
      }
    }
    throw malformed();
  }

  private static CorruptIndexException malformed() {
    return new CorruptIndexException("a payload is no part of a text", "the original text");
  }
}
