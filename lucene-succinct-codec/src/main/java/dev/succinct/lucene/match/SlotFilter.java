// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.sequence.encoding.SymbolScanner;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.LongsRef;

/**
 * Marks the anchors that may have every {@link Slot} in its range, 64 at a time and without a look
 * at positions. The rarest slots come first, and each is sought only around the anchors that are
 * left.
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
    if (masks.length < words) {
      masks = new long[words <= 8 ? 8 : SymbolScanner.MAX_MASKS];
    }
    int applied = 0;
    if (slots.length == 0 || slots[0].nearest() != slots[0].farthest()) {
      anchor.mark(from, count, masks);
    } else if (anchor.markPairs(from, count, slots[0].scanner(), (int) slots[0].nearest(), masks)) {
      applied++;
    } else {
      return false;
    }
    // A bit for each mask that has an anchor left, so that no branch depends on one.
    long left = 0;
    for (int word = 0; word < words; word++) {
      left |= nonZero(masks[word]) << word;
    }
    for (; left != 0 && applied < slots.length; applied++) {
      for (long rest = left; rest != 0; rest &= rest - 1) {
        int word = Long.numberOfTrailingZeros(rest);
        masks[word] = keep(slots[applied], from + (word << 6), masks[word]);
        left ^= (nonZero(masks[word]) ^ 1) << word;
      }
    }
    return left != 0;
  }

  private static long nonZero(long mask) {
    return (mask | -mask) >>> 63;
  }

  /** Returns those anchors of a mask, which is not empty, that have a slot in its range. */
  private long keep(Slot slot, long base, long mask) throws IOException {
    int first = Long.numberOfTrailingZeros(mask);
    int width = (int) (slot.farthest() - slot.nearest());
    int count = Long.SIZE - Long.numberOfLeadingZeros(mask) - first + width;
    long from = base + first + slot.nearest();
    if (width == 0) {
      return mask & slot.scanner().mask(from, count) << first;
    }
    long low = candidates(slot, from, Math.min(count, Long.SIZE));
    long high = candidates(slot, from + Long.SIZE, count - Long.SIZE);
    // Each pass doubles the number of distances that a bit stands for.
    for (int covered = 1; covered <= width; covered *= 2) {
      int shift = Math.min(covered, width + 1 - covered);
      low |= low >>> shift | high << -shift;
      high |= high >>> shift;
    }
    return mask & low << first;
  }

  /** Returns the mask of a run that may be empty, or reach out of the sequence. */
  private long candidates(Slot slot, long from, int count) throws IOException {
    long start = Math.max(0, from);
    long end = Math.min(length, from + count);
    return start < end ? slot.scanner().mask(start, (int) (end - start)) << (start - from) : 0;
  }
}
