// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import java.io.IOException;

/**
 * Finds the members of a {@link SymbolSet} in a sequence, for the thread that owns the cursor.
 *
 * <p>It works in two steps, since an encoding may tell most symbols apart by a part of their bits.
 * A cheap test yields the <em>candidates</em>, among which are all members, and {@link #confirm}
 * decides on one. A <em>mask</em> has a bit for each of 64 offsets, the lowest for the first, and
 * zeros past the run that was asked for. Runs lie inside the sequence and are not empty.
 */
public abstract class SymbolScanner {
  /** The most masks that a run may take. */
  public static final int MAX_MASKS = SequenceCursor.MAX_WINDOW / Long.SIZE + 1;

  /** For subclasses. */
  protected SymbolScanner() {}

  /** Returns whether every candidate is a member. */
  public abstract boolean isExact();

  /** Returns the mask of the candidates in a run of at most 64. */
  public abstract long mask(long from, int count) throws IOException;

  /** Fills in the masks of the candidates in {@code [from, from + count)}. */
  public void mark(long from, int count, long[] masks) throws IOException {
    for (int at = 0; at < count; at += Long.SIZE) {
      masks[at >>> 6] = mask(from + at, Math.min(Long.SIZE, count - at));
    }
  }

  /**
   * As {@link #mark}, for the candidates that have one of {@code other} at a distance. Returns
   * whether there is any.
   */
  public boolean markPairs(long from, int count, SymbolScanner other, int distance, long[] masks)
      throws IOException {
    mark(from, count, masks);
    long any = 0;
    for (int at = 0; at < count; at += Long.SIZE) {
      if (masks[at >>> 6] != 0) {
        masks[at >>> 6] &= other.mask(from + at + distance, Math.min(Long.SIZE, count - at));
        any |= masks[at >>> 6];
      }
    }
    return any != 0;
  }

  /** Returns whether the symbol at {@code i} is a candidate. */
  public boolean isCandidate(long i) throws IOException {
    return mask(i, 1) != 0;
  }

  /** Returns whether the candidate at {@code i} is a member. */
  public boolean confirm(long i) throws IOException {
    return true;
  }

  /** Announces that a run will be marked, so that the cache misses of several can overlap. */
  public void prefetch(long from, int count) throws IOException {}

  /** Announces calls of {@link #confirm} near {@code i}. */
  public void prefetchConfirm(long i) throws IOException {}
}
