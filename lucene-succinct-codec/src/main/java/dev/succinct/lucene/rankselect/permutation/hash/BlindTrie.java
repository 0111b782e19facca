// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation.hash;

import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;

/**
 * A Patricia trie of a few keys that keeps nothing but the depths at which it branches: the node of
 * a succinct SB-tree (Grossi, Orlandi, Raman and Rao, 2009).
 *
 * <p>It is stored as the length of the common prefix of each key and the next, in fields of one
 * width. The smallest field is the root, and those to either side are its subtrees. So the keys
 * 0010, 0011 and 0110 are the fields 3 and 1.
 */
final class BlindTrie {
  private BlindTrie() {}

  /** Returns the number of leading bits in which two keys of {@code keyBits} bits agree. */
  static int commonPrefix(int a, int b, int keyBits) {
    return Integer.numberOfLeadingZeros(a ^ b) - (Integer.SIZE - keyBits);
  }

  /**
   * Returns the rank of a key that shares the longest prefix with {@code value}; so, for a key, its
   * own. One pass, with no branch that depends on the data (Ferguson, 1992).
   */
  static int search(BitInput in, long bit, int size, int width, int keyBits, int value)
      throws IOException {
    int bits = value << (Integer.SIZE - keyBits);
    int mask = (1 << width) - 1;
    int found = 0;
    // After a turn to the left at some depth, the deeper nodes that follow are off the path.
    int limit = Integer.MAX_VALUE;
    long fields = 0;
    for (int i = 1, buffered = 0; i < size; i++, bit += width, buffered -= width) {
      if (buffered <= width) {
        fields = in.window(bit);
        buffered = BitInput.WINDOW;
      }
      int depth = (int) fields & mask;
      fields >>>= width;
      int turnsRight = ((depth - limit) & (bits << depth)) >> 31;
      found += (i - found) & turnsRight;
      limit = Math.min(limit, depth) | turnsRight >>> 1;
    }
    return found;
  }

  /**
   * Returns the number of keys below {@code value}, and fetches one key to tell. The trie holds the
   * keys from rank {@code first} on.
   */
  static int rank(
      BitInput in,
      long bit,
      int size,
      int width,
      int keyBits,
      int value,
      MonotoneHash.Keys keys,
      int first)
      throws IOException {
    int rank = search(in, bit, size, width, keyBits, value);
    int key = keys.key(first + rank);
    int shared = commonPrefix(key, value, keyBits);
    // The value lies to one side of all the keys that share a longer prefix with this one.
    if (key < value) {
      while (rank + 1 < size && in.read(bit + (long) rank * width, width) > shared) {
        rank++;
      }
      return first + rank + 1;
    }
    while (rank > 0 && in.read(bit + (rank - 1L) * width, width) > shared) {
      rank--;
    }
    return first + rank;
  }
}
