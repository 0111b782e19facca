// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.hashes;

import java.util.Random;
import java.util.TreeSet;

/** Sets of 2<sup>16</sup> keys: the offsets of a frequent symbol in a block. */
public enum KeySet {
  /** Independent keys. */
  UNIFORM,
  /** Runs of neighbours, 32 long on average. */
  RUNS,
  /** Gaps at every scale from 1 to 2<sup>10</sup>. */
  BURSTS;

  static final int KEY_BITS = 22;
  private static final int SIZE = 1 << 16;

  /** Returns the keys in rising order. */
  int[] keys() {
    Random random = new Random(1);
    TreeSet<Integer> keys = new TreeSet<>();
    for (int key = 0; keys.size() < SIZE; ) {
      int anywhere = 1 + random.nextInt(1 << KEY_BITS);
      key +=
          switch (this) {
            case UNIFORM -> anywhere;
            case RUNS -> random.nextInt(32) == 0 ? anywhere : 1;
            case BURSTS -> 1 + random.nextInt(1 << random.nextInt(11));
          };
      key &= (1 << KEY_BITS) - 1;
      keys.add(key);
    }
    return keys.stream().mapToInt(Integer::intValue).toArray();
  }
}
