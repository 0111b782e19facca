// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern.syntax;

import org.apache.lucene.util.BytesRef;

/** Reads the code points of a term in place. */
public final class Utf8 {
  private Utf8() {}

  /** Returns the code point that starts so many bytes into a term, or -1 if none does. */
  public static int codePointAt(BytesRef term, int at) {
    if (at >= term.length) {
      return -1;
    }
    int first = term.bytes[term.offset + at];
    if (first >= 0) {
      return first;
    }
    int length = Integer.numberOfLeadingZeros(~first << 24);
    if (length < 2 || length > 4 || at + length > term.length) {
      return -1;
    }
    int c = first & 0x7F >> length;
    for (int k = 1; k < length; k++) {
      int next = term.bytes[term.offset + at + k];
      if ((next & 0xC0) != 0x80) {
        return -1;
      }
      c = c << 6 | (next & 0x3F);
    }
    return length(c) == length && c <= Character.MAX_CODE_POINT ? c : -1;
  }

  /** Returns the number of a code point's bytes. */
  public static int length(int c) {
    return c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
  }

  static boolean isValid(BytesRef term) {
    int at = 0;
    for (int c; (c = codePointAt(term, at)) >= 0; ) {
      at += length(c);
    }
    return at == term.length;
  }

  /** Returns where the last so many code points start; negative if there are fewer. */
  static int startOfLast(BytesRef term, int count) {
    int at = term.length;
    for (int left = count; left > 0 && --at >= 0; ) {
      left -= (term.bytes[term.offset + at] & 0xC0) == 0x80 ? 0 : 1;
    }
    return at;
  }
}
