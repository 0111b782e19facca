// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.core;

import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;

/**
 * Narrows a range of the sequence to short stretches that, together, hold every occurrence of a
 * symbol in it. The caller searches each stretch. It is cheapest when the ranges rise.
 */
public abstract class Stretches {
  /** The first offset of the current stretch. */
  protected long start;

  /** The offset after the current stretch. */
  protected long end;

  /** For subclasses. */
  protected Stretches() {}

  /**
   * Moves to the first stretch inside {@code [from, to)}, which is not empty; returns false if the
   * symbol is known not to occur there. A stretch holds at most {@code SequenceCursor.MAX_WINDOW}
   * symbols.
   */
  public abstract boolean advance(int symbol, long from, long to) throws IOException;

  /**
   * Returns how often the symbol occurs in the current stretch, or {@link SequenceCursor#UNKNOWN}.
   */
  public int occurrences() throws IOException {
    return SequenceCursor.UNKNOWN;
  }

  /** Returns the first offset of the current stretch. */
  public final long start() {
    return start;
  }

  /** Returns the offset after the current stretch. */
  public final long end() {
    return end;
  }
}
