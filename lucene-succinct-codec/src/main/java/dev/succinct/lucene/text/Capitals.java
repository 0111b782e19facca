// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.text;

/**
 * The capitals of Latin, Greek, Cyrillic and Armenian letters. This table is part of the file
 * format. The JDK's grows with Unicode, so a text that relied on it could change with the JDK.
 */
final class Capitals {
  /** First and last small letter, the step between small letters, and the way to the capital. */
  private static final int[][] RANGES = {
    {'a', 'z', 1, -32},
    {0xE0, 0xF6, 1, -32},
    {0xF8, 0xFE, 1, -32},
    {0x101, 0x12F, 2, -1},
    {0x133, 0x137, 2, -1},
    {0x13A, 0x148, 2, -1},
    {0x14B, 0x177, 2, -1},
    {0x17A, 0x17E, 2, -1},
    {0x219, 0x21B, 2, -1},
    {0x3AC, 0x3AC, 1, -38},
    {0x3AD, 0x3AF, 1, -37},
    {0x3B1, 0x3C1, 1, -32},
    {0x3C3, 0x3CB, 1, -32},
    {0x3CC, 0x3CC, 1, -64},
    {0x3CD, 0x3CE, 1, -63},
    {0x430, 0x44F, 1, -32},
    {0x450, 0x45F, 1, -80},
    {0x48B, 0x4BF, 2, -1},
    {0x4D1, 0x52F, 2, -1},
    {0x561, 0x586, 1, -48},
  };

  private static final char[] TABLE = new char[0x587];

  static {
    for (int c = 0; c < TABLE.length; c++) {
      TABLE[c] = (char) c;
    }
    for (int[] range : RANGES) {
      for (int c = range[0]; c <= range[1]; c += range[2]) {
        TABLE[c] = (char) (c + range[3]);
      }
    }
  }

  private Capitals() {}

  /** Returns the capital of a letter, and any other character as it is. */
  static char of(char c) {
    return c < TABLE.length ? TABLE[c] : c;
  }
}
