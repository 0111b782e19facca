// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.sequence.encoding.SymbolScanner;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.LongsRef;

/**
 * Marks the anchors that may have every {@link Slot} in its range, 64 at a time and without a look
 * at positions. The rarest slots come first; once few anchors are left, the others are cheaper to
 * check one anchor at a time, in {@link #passes}.
 */
final class SlotFilter {
  private final SymbolScanner anchor;
  private final long length;

  /** The slots whose ranges are narrow, the rarest first. */
  private final Slot[] slots;

  /** The tokens that a document must have before an anchor, and after it. */
  final long before;

  final long after;

  /** The anchors of the window that was last marked. */
  long[] masks = LongsRef.EMPTY_LONGS;

  private long[] neighbors = masks;
  private boolean complete;

  /** Filters a sequence of {@code length} tokens by slots that are ordered by rarity. */
  SlotFilter(SymbolScanner anchor, Slot[] all, long length) {
    this.anchor = anchor;
    this.length = length;
    Slot[] narrow = new Slot[all.length];
    int count = 0;
    long left = 0;
    long right = 0;
    for (Slot slot : all) {
      narrow[count] = slot;
      count += slot.isNarrow() ? 1 : 0;
      left = Math.max(left, -slot.farthest());
      right = Math.max(right, slot.nearest());
    }
    slots = count == all.length ? narrow : Arrays.copyOf(narrow, count);
    before = left;
    after = right;
  }

  /** Announces a call of {@link #mark}. */
  void prefetch(long from, int count) throws IOException {
    anchor.prefetch(from, count);
  }

  /**
   * Fills in the {@link #masks} of a window of anchors, which all have the tokens {@link #before}
   * and {@link #after} them in the sequence. Returns whether any is marked.
   */
  boolean mark(long from, int count) throws IOException {
    int words = (count + 63) >>> 6;
    masks = room(masks, words);
    int applied = 0;
    boolean any = true;
    if (slots.length > 0 && slots[0].nearest() == slots[0].farthest()) {
      any = anchor.markPairs(from, count, slots[0].scanner(), (int) slots[0].nearest(), masks);
      applied++;
    } else {
      anchor.mark(from, count, masks);
    }
    // Applying a slot everywhere costs less than a look at one anchor in a few words.
    while (any && applied < slots.length && (applied == 0 || isDense(masks, words))) {
      any = apply(slots[applied++], from, count);
    }
    complete = !any || applied == slots.length;
    return any;
  }

  private static long[] room(long[] array, int words) {
    return array.length >= words ? array : new long[words <= 8 ? 8 : SymbolScanner.MAX_MASKS + 1];
  }

  /** Returns whether the last {@link #mark} has applied every slot. */
  boolean wasComplete() {
    return complete;
  }

  private static boolean isDense(long[] masks, int words) {
    return words > 4 && 4 * ones(masks, words) > words;
  }

  static int ones(long[] masks, int words) {
    int ones = 0;
    for (int word = 0; word < words; word++) {
      ones += Long.bitCount(masks[word]);
    }
    return ones;
  }

  private boolean apply(Slot slot, long from, int count) throws IOException {
    int width = (int) (slot.farthest() - slot.nearest());
    int words = (count + width + 63) >>> 6;
    long[] found = neighbors = room(neighbors, words + 1);
    long first = from + slot.nearest();
    int missing = (int) Math.max(0, -first);
    found[words - 1] = 0;
    found[words] = 0;
    long end = Math.min(length, first + count + width);
    slot.scanner().mark(first + missing, (int) (end - first - missing), found);
    if (missing > 0) {
      for (int word = words - 1; word >= 0; word--) {
        found[word] = found[word] << missing | (word == 0 ? 0 : found[word - 1] >>> -missing);
      }
    }
    // Each pass doubles the number of distances that a bit stands for.
    for (int covered = 1; covered <= width; covered *= 2) {
      int shift = Math.min(covered, width + 1 - covered);
      for (int word = 0; word < words; word++) {
        found[word] |= found[word] >>> shift | found[word + 1] << -shift;
      }
    }
    long any = 0;
    for (int word = 0; word < (count + 63) >>> 6; word++) {
      any |= masks[word] &= found[word];
    }
    return any != 0;
  }

  /** Applies to a marked anchor the slots that {@link #mark} may have left out. */
  boolean passes(long offset) throws IOException {
    for (int k = 1; k < slots.length; k++) {
      Slot slot = slots[k];
      if (slot.nearest() == slot.farthest()) {
        if (!slot.scanner().isCandidate(offset + slot.nearest())) {
          return false;
        }
      } else {
        long from = Math.max(0, offset + slot.nearest());
        long end = Math.min(length, offset + slot.farthest() + 1);
        if (slot.scanner().mask(from, (int) (end - from)) == 0) {
          return false;
        }
      }
    }
    return true;
  }
}
