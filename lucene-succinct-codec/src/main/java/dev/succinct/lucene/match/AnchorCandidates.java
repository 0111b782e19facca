// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.rankselect.core.Stretches;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/**
 * Finds the candidates for one symbol that pass a {@link SlotFilter}, in the stretches that hold
 * it. Those that lack one of its {@link Partners} are passed over. The rest go through the filter a
 * batch at a time, so that their cache misses overlap.
 */
final class AnchorCandidates {
  private static final int BATCH = 16;

  /** The candidates of the last batch, rising. */
  long[] offsets = new long[8];

  int size;

  private final Partners partners;
  private final Progress progress;
  private final long[] starts = new long[BATCH];
  private final int[] lengths = new int[BATCH];

  AnchorCandidates(Partners partners, Progress progress) {
    this.partners = partners;
    this.progress = progress;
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
        if (partners.narrow(anchors.start(), next)) {
          starts[windows] = partners.start;
          lengths[windows] = (int) (partners.end - partners.start);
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

  private void addSurvivors(SlotFilter filter, int window) throws IOException {
    for (int word = 0; word < (lengths[window] + 63) >>> 6; word++) {
      for (long mask = filter.masks[word]; mask != 0; mask &= mask - 1) {
        offsets = ArrayUtil.grow(offsets, size + 1);
        offsets[size++] = starts[window] + (word << 6 | Long.numberOfTrailingZeros(mask));
      }
    }
  }
}
