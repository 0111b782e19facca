// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.core.Stretches;
import java.io.IOException;
import java.util.function.IntUnaryOperator;

/**
 * The slots beside an anchor that the index is asked about. A stretch that it shows one of them to
 * be absent from need not be scanned.
 */
final class Partners {
  static final int MAX = 3;

  /** Fewer anchors than this do not repay opening another slot's stretches. */
  static final int MIN_ANCHORS = 6;

  /** A slot that is in more of the stretches than this spares fewer scans than it costs. */
  private static final float MAX_SHARE = 0.7f;

  /** The anchors that the last {@link #narrow} has left. */
  long start;

  long end;

  private final long length;
  private final Slot[] slots;
  private final int[] symbols = new int[MAX];
  private final Stretches[] stretches = new Stretches[MAX];
  private int count;

  /**
   * Chooses the partners of about so many anchors.
   *
   * @param slots their neighbours, the rarest first
   * @param slotSymbols from the number of one of those to its symbol, or to -1 if it has several
   */
  Partners(FieldCursor field, long anchors, Slot[] slots, IntUnaryOperator slotSymbols)
      throws IOException {
    this.length = field.size();
    this.slots = slots;
    RankSelect index = field.index();
    while (anchors >= MIN_ANCHORS && count < Math.min(MAX, slots.length)) {
      int symbol = slotSymbols.applyAsInt(count);
      if (symbol < 0
          || !slots[count].isNarrow()
          || !suits((float) index.stretchCount(symbol), field)) {
        break;
      }
      symbols[count] = symbol;
      stretches[count++] = index.stretches();
    }
  }

  /** Returns whether a symbol that is in so many stretches is absent from enough to be asked. */
  static boolean suits(float stretches, FieldCursor field) throws IOException {
    int length = field.index().stretchLength();
    return length > 1 && stretches * length < MAX_SHARE * field.size();
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Cuts from a window of anchors the ends that lack a partner; returns whether any are left. */
  boolean narrow(long windowStart, long windowEnd) throws IOException {
    start = windowStart;
    end = windowEnd;
    for (int n = 0; n < count && start < end; n++) {
      Slot slot = slots[n];
      Stretches partner = stretches[n];
      long from = Math.max(0, start + slot.nearest());
      long to = Math.min(length, end + slot.farthest());
      if (from >= to || !partner.advance(symbols[n], from, to)) {
        return false;
      }
      start = Math.max(start, partner.start() - slot.farthest());
      // A rest that fits a mask is cheaper to scan than to ask about.
      for (long last = partner.end(); to - last > Long.SIZE; last = partner.end()) {
        if (!partner.advance(symbols[n], last, to)) {
          end = Math.min(end, last - slot.nearest());
          break;
        }
      }
    }
    return start < end;
  }
}
