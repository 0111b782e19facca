// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import org.apache.lucene.util.Constants;

/** Arithmetic on 64-bit words. */
public final class Words {
  /** A one in the lowest bit of each byte. */
  public static final long LOW_BITS = 0x0101010101010101L;

  /** A one in the highest bit of each byte. */
  public static final long HIGH_BITS = 0x8080808080808080L;

  /** Elsewhere {@link Long#expand} may be a long routine rather than one instruction. */
  private static final boolean FAST_EXPAND = Constants.OS_ARCH.equals("amd64");

  private Words() {}

  /** Returns the number of bits that hold every value up to {@code max}; 0 for 0. */
  public static int width(long max) {
    return 64 - Long.numberOfLeadingZeros(max);
  }

  /** Returns the number of groups of 2<sup>shift</sup> that cover {@code count} items. */
  public static long groups(long count, int shift) {
    return (count + (1L << shift) - 1) >>> shift;
  }

  /** Returns the index of the one that has {@code k} ones below it. There must be such a one. */
  public static int select(long word, int k) {
    return FAST_EXPAND
        ? Long.numberOfTrailingZeros(Long.expand(1L << k, word))
        : selectByHalving(word, k);
  }

  /** Returns the index of the one that has {@code k} before it in the first words, or -1. */
  public static int select(long[] words, int count, int k) {
    for (int word = 0; word < count; word++) {
      int found = Long.bitCount(words[word]);
      if (k < found) {
        return word << 6 | select(words[word], k);
      }
      k -= found;
    }
    return -1;
  }

  /** Lists the indexes of the ones in the first {@code count} words, and returns their number. */
  public static int ones(long[] words, int count, int[] target) {
    int found = 0;
    for (int word = 0; word < count; word++) {
      for (long mask = words[word]; mask != 0; mask &= mask - 1) {
        target[found++] = word << 6 | Long.numberOfTrailingZeros(mask);
      }
    }
    return found;
  }

  static int selectByHalving(long word, int k) {
    int index = 0;
    for (int half = 32; half > 0; half >>>= 1) {
      int below = Long.bitCount((word >>> index) & ((1L << half) - 1));
      int upper = (below - k - 1) >> 31;
      index += half & upper;
      k -= below & upper;
    }
    return index;
  }
}
