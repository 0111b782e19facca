// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import java.io.IOException;

/**
 * Windows of anchors that are searched together. Each step is taken for all of them before the
 * next, so that their cache misses overlap. A window's <em>owner</em> is a document of the batch.
 */
final class WindowBatch {
  /** Enough for many cache misses to overlap, and few enough for the windows to stay cached. */
  private static final int CAPACITY = 32;

  /** A window's anchors beyond this many are not put off, since the first may be enough. */
  private static final int MAX_DEFERRED = 4;

  private final CompiledPhrase phrase;
  private final SlotFilter filter;
  private final Tally tally;
  private final long[] starts = new long[CAPACITY];
  private final int[] lengths = new int[CAPACITY];
  private final int[] owners = new int[CAPACITY];
  private int size;

  /** Anchors that pass the filter and are still to be confirmed, and their owners. */
  private final long[] deferred = new long[CAPACITY];

  private final int[] deferredOwners = new int[CAPACITY];
  private int deferredCount;

  WindowBatch(CompiledPhrase phrase, Tally tally) {
    this.phrase = phrase;
    this.filter = phrase.filter;
    this.tally = tally;
  }

  /** Adds a window that is not empty, and returns whether the batch is now full. */
  boolean add(long start, int length, int owner) {
    starts[size] = start;
    lengths[size] = length;
    owners[size] = owner;
    return ++size == CAPACITY;
  }

  /** Searches the windows and forgets them. Returns the number of tokens that they covered. */
  int flush() throws IOException {
    int windows = size;
    int tokens = 0;
    size = 0;
    deferredCount = 0;
    for (int k = 0; k < windows; k++) {
      filter.prefetch(starts[k], lengths[k]);
      tokens += lengths[k];
    }
    for (int k = 0; k < windows; k++) {
      if (tally.isOpen(owners[k]) && filter.mark(starts[k], lengths[k])) {
        search(starts[k], (lengths[k] + 63) >>> 6, owners[k]);
      }
    }
    for (int k = 0; k < deferredCount; k++) {
      phrase.prefetch(deferred[k]);
    }
    for (int k = 0; k < deferredCount; k++) {
      if (tally.isOpen(deferredOwners[k])) {
        tally.add(deferredOwners[k], deferred[k]);
      }
    }
    return tokens;
  }

  private void search(long from, int words, int owner) throws IOException {
    long[] masks = filter.masks;
    if (tally.takesCounts()) {
      phrase.dropGaps(from, masks, words);
      for (int word = 0; word < words; word++) {
        tally.counts[owner] += Long.bitCount(masks[word]);
      }
      return;
    }
    int room = phrase.needsConfirming() ? Math.min(MAX_DEFERRED, CAPACITY - deferredCount) : 0;
    for (int word = 0; word < words; word++) {
      for (long mask = masks[word]; mask != 0; mask &= mask - 1) {
        long anchor = from + (word << 6 | Long.numberOfTrailingZeros(mask));
        if (room-- > 0) {
          deferred[deferredCount] = anchor;
          deferredOwners[deferredCount++] = owner;
          continue;
        }
        tally.add(owner, anchor);
        if (!tally.isOpen(owner)) {
          return;
        }
      }
    }
  }
}
