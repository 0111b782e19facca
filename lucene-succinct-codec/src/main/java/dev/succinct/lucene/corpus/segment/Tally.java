// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import java.util.Objects;
import org.apache.lucene.util.Accountable;
import org.jspecify.annotations.Nullable;

/**
 * Counts numbers below a bound. It starts as a small hash table, probed linearly, and becomes a
 * plain array once that takes little more room. So its memory follows what it has seen.
 */
public final class Tally implements Accountable {
  private static final int FIRST_CAPACITY = 32;
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  private final int bound;

  /** By slot. A count of 0 is a free slot; without keys, a slot is its own key. */
  private long[] counts = new long[FIRST_CAPACITY];

  private int @Nullable [] keys = new int[FIRST_CAPACITY];

  /** The slots in use, in the order of their first counts, and room for one more. */
  private int[] used = new int[FIRST_CAPACITY / 2 + 1];

  private int size;
  private long total;

  /** Creates an empty tally of the numbers {@code [0, bound)}. */
  public Tally(int bound) {
    this.bound = bound;
  }

  /** Adds a positive amount to the count of a number. */
  void add(int key, long amount) {
    reserve(1);
    put(key, amount);
    total += amount;
  }

  /** Counts each of {@code numbers[0, count)} once. */
  public void addAll(int[] numbers, int count) {
    reserve(count);
    for (int k = 0; k < count; k++) {
      put(numbers[k], 1);
    }
    total += count;
  }

  private void put(int key, long amount) {
    int slot = slot(key);
    if (keys != null) {
      keys[slot] = key;
    }
    // Whether a word is new is a toss-up, so this does not branch on it.
    long count = counts[slot];
    used[size] = slot;
    size += (int) ((count - 1) >>> 63);
    counts[slot] = count + amount;
  }

  private int slot(int key) {
    int[] table = keys;
    if (table == null) {
      return key;
    }
    int mask = table.length - 1;
    int slot = (key * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(mask);
    while (((table[slot] ^ key) & (int) (-counts[slot] >> 63)) != 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** Makes room for so many new numbers. */
  public void reserve(long more) {
    if (keys != null && size + more >= used.length) {
      grow(size + more);
    }
  }

  private void grow(long wanted) {
    long[] oldCounts = counts;
    int[] oldKeys = Objects.requireNonNull(keys);
    int[] oldUsed = used;
    int oldSize = size;
    long capacity = Long.highestOneBit(wanted) << 2;
    boolean plain = capacity > bound / 2;
    counts = new long[plain ? bound : (int) capacity];
    keys = plain ? null : new int[counts.length];
    used = new int[(plain ? bound : counts.length / 2) + 1];
    size = 0;
    for (int k = 0; k < oldSize; k++) {
      put(oldKeys[oldUsed[k]], oldCounts[oldUsed[k]]);
    }
  }

  /** Returns the count of any number. */
  long get(int key) {
    return counts[slot(key)];
  }

  /** Returns how many numbers have been counted. They are the entries {@code [0, size)}. */
  public int size() {
    return size;
  }

  /** Returns the sum of all counts. */
  public long total() {
    return total;
  }

  /** Returns the number of an entry. */
  public int key(int entry) {
    return keys == null ? used[entry] : keys[used[entry]];
  }

  /** Returns the count of an entry. */
  public long count(int entry) {
    return counts[used[entry]];
  }

  @Override
  public long ramBytesUsed() {
    return (long) Long.BYTES * counts.length
        + Integer.BYTES * (used.length + (keys == null ? 0L : keys.length));
  }
}
