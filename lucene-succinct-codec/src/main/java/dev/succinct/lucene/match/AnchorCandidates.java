// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.core.Stretches;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.util.ArrayUtil;

/**
 * Finds the candidates for one symbol that pass a {@link SlotFilter}, in the stretches that hold
 * it. Those where the index shows that a rare neighbour is absent are passed over. The rest go
 * through the filter a batch at a time, so that their cache misses overlap.
 */
final class AnchorCandidates {
  /** The most slots, besides the anchor, whose stretches are consulted. */
  static final int MAX_PARTNERS = 2;

  /** Fewer anchors than this do not repay opening another slot's stretches. */
  static final int MIN_ANCHORS_FOR_PARTNERS = 6;

  private static final int BATCH = 16;

  /** The candidates of the last batch, rising. */
  long[] offsets = new long[8];

  int size;

  private final FieldCursor field;
  private final Slot[] slots;
  private final IntUnaryOperator slotSymbols;
  private final Progress progress;
  private final Stretches[] partners = new Stretches[MAX_PARTNERS];
  private int partnerCount;
  private final long[] starts = new long[BATCH];
  private final int[] lengths = new int[BATCH];

  /**
   * Prepares the search for about {@code count} anchors.
   *
   * @param slots their neighbours, the rarest first
   * @param slotSymbols from the number of one of those to its symbol, or to -1 if it has several
   */
  AnchorCandidates(
      FieldCursor field, long count, Slot[] slots, IntUnaryOperator slotSymbols, Progress progress)
      throws IOException {
    this.field = field;
    this.slots = slots;
    this.slotSymbols = slotSymbols;
    this.progress = progress;
    RankSelect index = field.index();
    while (count >= MIN_ANCHORS_FOR_PARTNERS
        && partnerCount < Math.min(MAX_PARTNERS, slots.length)
        && slots[partnerCount].isNarrow()
        && slotSymbols.applyAsInt(partnerCount) >= 0
        && isPartner(index.count(slotSymbols.applyAsInt(partnerCount)), field)) {
      partners[partnerCount++] = index.stretches();
    }
  }

  /** Returns whether a symbol that occurs so often is absent from enough stretches to be asked. */
  static boolean isPartner(long occurrences, FieldCursor field) throws IOException {
    int length = field.index().stretchLength();
    return length > 1 && occurrences * length < field.size();
  }

  /**
   * Searches a batch of {@code [from, to)}, and returns where it ends. A time-out is thrown before
   * anything has changed.
   */
  long search(Stretches anchors, int symbol, SlotFilter filter, long from, long to)
      throws IOException {
    long next = from;
    int windows = 0;
    int tokens = 0;
    for (int steps = 0; windows < BATCH && steps < 4 * BATCH && next < to; steps++) {
      if (!anchors.advance(symbol, next, to)) {
        next = to;
      } else {
        next = anchors.end();
        if (narrow(anchors, windows)) {
          tokens += lengths[windows++];
        }
      }
    }
    progress.visited(tokens);
    for (int k = 0; k < windows; k++) {
      filter.prefetch(starts[k], lengths[k]);
    }
    size = 0;
    for (int k = 0; k < windows; k++) {
      if (filter.mark(starts[k], lengths[k])) {
        addSurvivors(filter, k);
      }
    }
    return next;
  }

  /**
   * Makes the k-th window of the anchors that the partners leave in the current stretch, if any.
   */
  private boolean narrow(Stretches anchors, int k) throws IOException {
    long start = anchors.start();
    long end = anchors.end();
    for (int n = 0; n < partnerCount && start < end; n++) {
      Slot slot = slots[n];
      Stretches partner = partners[n];
      int symbol = slotSymbols.applyAsInt(n);
      long from = Math.max(0, start + slot.nearest());
      long to = Math.min(field.size(), end + slot.farthest());
      if (from >= to || !partner.advance(symbol, from, to)) {
        return false;
      }
      start = Math.max(start, partner.start() - slot.farthest());
      // A rest that fits a mask is cheaper to scan than to ask about.
      for (long last = partner.end(); to - last > Long.SIZE; last = partner.end()) {
        if (!partner.advance(symbol, last, to)) {
          end = Math.min(end, last - slot.nearest());
          break;
        }
      }
    }
    assert end - start <= SequenceCursor.MAX_WINDOW;
    starts[k] = start;
    lengths[k] = (int) (end - start);
    return start < end;
  }

  private void addSurvivors(SlotFilter filter, int window) throws IOException {
    for (int word = 0; word < (lengths[window] + 63) >>> 6; word++) {
      for (long mask = filter.masks[word]; mask != 0; mask &= mask - 1) {
        offsets = ArrayUtil.grow(offsets, size + 1);
        offsets[size++] = starts[window] + (word << 6 | Long.numberOfTrailingZeros(mask));
      }
    }
  }
}
