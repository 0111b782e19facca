// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.text;

import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * A growing run of characters, read from UTF-8. Unlike the JDK's and Lucene's, this UTF-8 keeps a
 * lone surrogate, as the three bytes of its number.
 */
final class Chars {
  char[] array = new char[64];
  int length;

  /** Appends the bytes of {@code text[from, to)}. None of them is above 0xF4. */
  static void encode(String text, int from, int to, BytesRefBuilder out) {
    for (int i = from; i < to; i++) {
      int c = text.charAt(i);
      if (c < 0x80) {
        out.append((byte) c);
        continue;
      } else if (i + 1 < to && Character.isSurrogatePair((char) c, text.charAt(i + 1))) {
        c = Character.toCodePoint((char) c, text.charAt(++i));
      }
      int more = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
      out.append((byte) (0xFF80 >> more | c >> (6 * more)));
      while (more-- > 0) {
        out.append((byte) (0x80 | (c >> (6 * more) & 0x3F)));
      }
    }
  }

  void reserve(int more) {
    if (array.length - length < more) {
      array = ArrayUtil.grow(array, Math.addExact(length, more));
    }
  }

  void append(char c) {
    reserve(1);
    array[length++] = c;
  }

  /**
   * Appends the characters of {@code bytes[from, to)}. A term may be any bytes, so they all have a
   * reading: one that starts no character, or lacks its followers, stands for itself.
   */
  void decode(byte[] bytes, int from, int to) {
    decodeUpTo(1 << Byte.SIZE, bytes, from, to);
  }

  /**
   * Does the same, but stops at a character that starts with a byte from {@code mark} on. Returns
   * where.
   */
  int decodeUpTo(int mark, byte[] bytes, int from, int to) {
    reserve(to - from);
    char[] chars = array;
    int size = length;
    int i = from;
    while (i < to) {
      int c = bytes[i++] & 0xFF;
      if (c >= mark) {
        i--;
        break;
      } else if (c >= 0xC0) {
        int more = c < 0xE0 ? 1 : c < 0xF0 ? 2 : 3;
        if (more <= to - i) {
          for (c &= 0x3F >> more; more > 0; more--) {
            c = c << 6 | (bytes[i++] & 0x3F);
          }
          if (c >= 0x10000) {
            chars[size++] = Character.highSurrogate(c);
            c = Character.lowSurrogate(c);
          }
        }
      }
      chars[size++] = (char) c;
    }
    length = size;
    return i;
  }

  String substring(int from, int to) {
    return new String(array, from, to - from);
  }
}
