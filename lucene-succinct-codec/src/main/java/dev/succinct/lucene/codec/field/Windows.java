// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.rankselect.core.Stretches;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a range into the windows that must be searched to find every occurrence of a symbol. This is
 * the cost model: a range that is short, or dense with the symbol, is covered whole; in any other,
 * the index says where to look. So the work is bounded by the number of occurrences.
 */
public final class Windows {
  /** Stands for several symbols, or for one that the index is not to be asked about. */
  public static final int ANY = -1;

  /** Occurrences cluster, so one step of the index tends to lead to several. */
  private static final float STEPS_PER_OCCURRENCE = 0.25f;

  /** The least that a step of the index takes, in nanoseconds. */
  private static final float MIN_STEP_COST = 150;

  private final FieldCursor field;
  private final int alwaysScanned;
  private @Nullable Stretches stretches;
  private float scannedPerStep;

  private int symbol;
  private long limit;
  private boolean indexed;

  private long start;
  private long end;

  /** Creates a cursor that must be {@link #reset} to a range. */
  public Windows(FieldCursor field) {
    this.field = field;
    this.alwaysScanned = (int) (MIN_STEP_COST / field.sequence().scanCost());
  }

  /** Returns what to {@link #reset} with, for a set of symbols. */
  public static int symbolOf(SymbolSet symbols) {
    return symbols.size() == 1 ? symbols.get(0) : ANY;
  }

  /** Returns whether a scan of so many tokens costs less than any question to the index. */
  public boolean isAlwaysScanned(long length) {
    return length <= alwaysScanned;
  }

  /** Starts on {@code [from, to)}, in which the symbol occurs so often, if that is known. */
  public void reset(int symbol, long from, long to, long occurrences) throws IOException {
    this.symbol = symbol;
    this.limit = to;
    this.end = from;
    indexed =
        symbol != ANY && !isAlwaysScanned(to - from) && indexIsCheaper(to - from, occurrences);
  }

  private boolean indexIsCheaper(long length, long occurrences) throws IOException {
    if (stretches == null) {
      stretches = field.index().stretches();
      scannedPerStep = field.index().selectCost() / field.sequence().scanCost();
    }
    float expected =
        occurrences == SequenceCursor.UNKNOWN
            ? (float) field.index().count(symbol) * length / field.size()
            : occurrences;
    return length > scannedPerStep * (1 + expected * STEPS_PER_OCCURRENCE);
  }

  /** Moves to the next window; returns false if there is none. */
  public boolean next() throws IOException {
    if (end >= limit) {
      return false;
    } else if (!indexed || stretches == null) {
      start = end;
      end = Math.min(limit, start + SequenceCursor.MAX_WINDOW);
      return true;
    } else if (stretches.advance(symbol, end, limit)) {
      start = stretches.start();
      end = stretches.end();
      return true;
    }
    end = limit;
    return false;
  }

  /** Returns the first offset of the current window. */
  public long start() {
    return start;
  }

  /** Returns the offset after the current window. */
  public long end() {
    return end;
  }

  boolean isLast() {
    return end == limit;
  }
}
