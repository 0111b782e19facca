// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.hashes;

import dev.succinct.lucene.bits.Words;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;

/**
 * A static y-fast trie (Willard, 1983), the paper's predecessor search: a hash table of the
 * prefixes of every (log u)-th value, searched by length, and a binary search in between.
 */
final class YFastTrie {
  private static final int BITS = KeySet.KEY_BITS;

  private final int[] values;

  /** From a prefix, behind a leading one, to the first and the last group that starts with it. */
  private final Int2IntOpenHashMap groups = new Int2IntOpenHashMap();

  /** Takes fewer than 2<sup>15</sup> log u rising values. */
  YFastTrie(int[] values) {
    this.values = values;
    groups.defaultReturnValue(-1);
    for (int group = 0; group * BITS < values.length; group++) {
      for (int length = 0; length <= BITS; length++) {
        int prefix = prefix(values[group * BITS], length);
        groups.put(prefix, (groups.getOrDefault(prefix, group << 16) & ~0xFFFF) | group);
      }
    }
  }

  private static int prefix(int value, int length) {
    return (value | (1 << BITS)) >>> (BITS - length);
  }

  /** Returns the index of the last value that is at most {@code value}, which has one. */
  int floor(int value) {
    int length = 0;
    for (int high = BITS; length < high; ) {
      int middle = (length + high + 1) >>> 1;
      if (groups.containsKey(prefix(value, middle))) {
        length = middle;
      } else {
        high = middle - 1;
      }
    }
    int range = groups.get(prefix(value, length));
    boolean after = length == BITS || (prefix(value, length + 1) & 1) != 0;
    int from = (after ? range & 0xFFFF : (range >>> 16) - 1) * BITS;
    int found = Arrays.binarySearch(values, from, Math.min(values.length, from + BITS), value);
    return found < 0 ? -2 - found : found;
  }

  /** Returns the size at its kindest: all fields packed, and no empty slot in the table. */
  long bits() {
    int entryBits = BITS + 1 + 2 * Words.width(values.length / BITS);
    return (long) values.length * BITS + (long) groups.size() * entryBits;
  }
}
