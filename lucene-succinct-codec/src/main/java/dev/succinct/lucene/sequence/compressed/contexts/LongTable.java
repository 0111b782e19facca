// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.contexts;

import java.util.Arrays;

/** A hash map from numbers to positive numbers, in 16 bytes a slot. */
final class LongTable {
  /** Takes the entries, in an order that depends on nothing but how the table was filled. */
  interface Consumer {
    void accept(long key, long value);
  }

  /** Two cells a slot: the key, then its value, which is 0 if the slot is free. */
  private long[] cells;

  private int size;

  LongTable() {
    this(16);
  }

  /** Starts with a power of two of slots. */
  LongTable(int slots) {
    cells = new long[2 * slots];
  }

  /** The format depends on this function, through {@link RowPointers}. */
  static long hash(long key) {
    long mixed = key * 0x9E3779B97F4A7C15L;
    return (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
  }

  int size() {
    return size;
  }

  int slots() {
    return cells.length / 2;
  }

  /** Returns whether one more key would double the slots. */
  boolean isFull() {
    return size >= slots() / 4 * 3;
  }

  private int find(long key) {
    int mask = cells.length - 2;
    int cell = (int) (hash(key) >>> 32) & mask;
    while (cells[cell] != key && cells[cell + 1] != 0) {
      cell = (cell + 2) & mask;
    }
    return cell;
  }

  /** Returns the value of a key, or 0. */
  long get(long key) {
    return cells[find(key) + 1];
  }

  /** Adds a positive number to the value of a key. */
  void add(long key, long more) {
    int cell = find(key);
    if (cells[cell + 1] == 0) {
      if (isFull()) {
        LongTable larger = new LongTable(2 * slots());
        forEach(larger::add);
        cells = larger.cells;
        cell = find(key);
      }
      cells[cell] = key;
      size++;
    }
    cells[cell + 1] += more;
  }

  void forEach(Consumer consumer) {
    for (int cell = 0; cell < cells.length; cell += 2) {
      if (cells[cell + 1] != 0) {
        consumer.accept(cells[cell], cells[cell + 1]);
      }
    }
  }

  long[] sortedKeys() {
    long[] keys = new long[size];
    int[] count = {0};
    forEach((key, value) -> keys[count[0]++] = key);
    Arrays.sort(keys);
    return keys;
  }
}
