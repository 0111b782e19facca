// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

/** Windows that are searched together. Each has an <em>owner</em>, who is credited its matches. */
public final class WindowBatch {
  /** Enough for many cache misses to overlap, and few enough for the windows to stay cached. */
  static final int CAPACITY = 64;

  final long[] starts = new long[CAPACITY];
  final int[] lengths = new int[CAPACITY];
  final int[] owners = new int[CAPACITY];
  int size;
  private int tokens;

  /** Creates an empty batch. */
  public WindowBatch() {}

  /** Adds a window that is not empty, and returns whether the batch is now full. */
  public boolean add(long start, int length, int owner) {
    starts[size] = start;
    lengths[size] = length;
    owners[size] = owner;
    tokens += length;
    return ++size == CAPACITY;
  }

  /** Empties the batch, and returns the number of symbols that it covered. */
  public int clear() {
    int covered = tokens;
    size = 0;
    tokens = 0;
    return covered;
  }
}
