// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.RankedSet;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Positions as sums of <em>steps</em>. A token's step is its position less that of the token before
 * it, which is -1 at the start of a document: 0 for a stacked token, 2 after a stop word, 101 after
 * a gap of 100 between values.
 *
 * <p>Steps are sorted out in levels. A level has a usual step, and a set that says which of its
 * tokens have another; only those reach the next level. The first level's step is 1, and what the
 * last leaves over is kept as running sums.
 *
 * <pre>
 * Map = the most tokens at one position, the number of levels, (step, RankedSet)+,
 *       EliasFano(running sums) if the last set is not empty
 *
 * positions  0 2 3 3 5 6        level 0: step 1, others {1, 3, 4}
 * steps      1 2 1 0 2 1        level 1: step 2, others {1}        sums: 0
 * </pre>
 *
 * <p>So the sum over a range takes two ranks in each level that the range reaches. Stems stacked on
 * words, or one gap between values, need one set; stop words mostly need two or three. Fewer than
 * 2<sup>31</sup> documents each add at most 2<sup>31</sup> to the sums, so none overflows.
 */
final class PositionSteps implements PositionMap {
  static final int MAX_LEVELS = 8;

  private final int maxStack;
  private final int[] steps;
  private final RankedSet[] others;
  private final @Nullable EliasFano sums;

  /** The step of the second level less 1, and whether no jump has another. */
  private final long commonestExcess;

  private final boolean oneKind;

  PositionSteps(PartReader in, long length) throws IOException {
    maxStack = in.intIn("the most tokens at one position", 1, Integer.MAX_VALUE);
    steps = new int[in.intIn("the number of levels", 1, MAX_LEVELS)];
    others = new RankedSet[steps.length];
    long left = length;
    for (int level = 0; level < steps.length; level++) {
      steps[level] = in.intIn("a step", level == 0 ? 1 : 0, level == 0 ? 1 : Integer.MAX_VALUE);
      others[level] = new RankedSet(in, left);
      left = others[level].size();
    }
    sums = left == 0 ? null : EliasFano.read(in, "sums", left);
    commonestExcess = step(1) - 1;
    oneKind = steps.length == 2 && sums == null;
    if (sums != null && sums.size() != left) {
      throw in.corrupt("there are " + sums.size() + " sums for " + left + " steps");
    }
  }

  /** Returns the step of a level; 0 for the running sums, which come on top. */
  private long step(int level) {
    return level < steps.length ? steps[level] : 0;
  }

  @Override
  public boolean isRegular() {
    return others[0].size() == 0;
  }

  @Override
  public int maxStack() {
    return maxStack;
  }

  @Override
  public Cursor open(BitInput in) throws IOException {
    return new StepCursor(in);
  }

  private final class StepCursor implements Cursor {
    /** After so many guesses, every other one halves the range. */
    private static final int FREE_GUESSES = 6;

    private final BitInput in;
    private final RankedSet.Cursor jumps;
    private final boolean bitmap = others[0].isBitmap();

    /** The levels after the first, which are opened when a range reaches them. */
    private final RankedSet.@Nullable Cursor[] levels = new RankedSet.Cursor[others.length];

    private EliasFano.@Nullable Cursor sumCursor;
    private long start;
    private long end;

    /** The token that was last asked about, or the one before the document, and its position. */
    private long last;

    private long lastPosition;

    StepCursor(BitInput in) throws IOException {
      this.in = in;
      jumps = others[0].open(in);
    }

    @Override
    public void setDocument(long start, long end) {
      this.start = start;
      this.end = end;
      last = start - 1;
      lastPosition = -1;
    }

    @Override
    public boolean isRegular() throws IOException {
      return jumps.rank(start) == jumps.rank(end);
    }

    @Override
    public boolean isRun(long from, long to) throws IOException {
      return (bitmap && to - from <= Long.SIZE)
          ? jumpsAfter(from, to - 1) == 0
          : jumps.rank(from + 1) == jumps.rank(to);
    }

    /** Counts the jumps in {@code (from, to]}, which is shorter than a word, without a rank. */
    private int jumpsAfter(long from, long to) throws IOException {
      return Long.bitCount(jumps.window(from + 1) & ~(-1L << (to - from)));
    }

    @Override
    public long runs(long from, long mask, int length) throws IOException {
      // Near the end of a mask, the tokens of a run lie in the next.
      if (!bitmap || length + Long.SIZE - Long.numberOfLeadingZeros(mask) > Long.SIZE + 2) {
        return Cursor.super.runs(from, mask, length);
      }
      long steps = jumps.window(from + 1);
      long kept = mask;
      for (int k = 1; k < length; k++, steps >>>= 1) {
        kept &= ~steps;
      }
      return kept;
    }

    /** Returns the sum of the steps at {@code [from, to)}, negated if those are the other way. */
    private long sum(long from, long to) throws IOException {
      long firstJump = jumps.rank(from);
      long endJump = jumps.rank(to);
      // Each jump is first taken for the commonest kind, which spares most fields all else.
      long sum = to - from + (endJump - firstJump) * commonestExcess;
      return oneKind || firstJump == endJump ? sum : sum + correction(firstJump, endJump);
    }

    /** Returns by how much the steps of some jumps exceed the commonest, in all. */
    private long correction(long from, long to) throws IOException {
      long sum = 0;
      for (int level = 1; level < levels.length; level++) {
        RankedSet.Cursor set = levels[level];
        if (set == null) {
          set = others[level].open(in);
          levels[level] = set;
        }
        from = set.rank(from);
        to = set.rank(to);
        if (from == to) {
          return sum;
        }
        sum += (to - from) * (step(level + 1) - step(level));
      }
      return sum - sumBefore(from) + sumBefore(to);
    }

    private long sumBefore(long index) throws IOException {
      if (sums == null || index < 0 || index > sums.size()) {
        throw in.corrupt("the position map has no step " + index);
      } else if (sumCursor == null) {
        sumCursor = sums.open(in);
      }
      return index == 0 ? 0 : sumCursor.get(index - 1);
    }

    @Override
    public int position(long i) throws IOException {
      assert i >= start && i < end : i + " outside [" + start + ", " + end + ")";
      lastPosition += sum(last + 1, i + 1);
      last = i;
      return (int) lastPosition;
    }

    @Override
    public int distance(long from, long to) throws IOException {
      long tokens = to - from;
      if (bitmap && Math.abs(tokens) < Long.SIZE) {
        int between = jumpsAfter(Math.min(from, to), Math.max(from, to));
        if (oneKind || between == 0) {
          return (int) (tokens + (long) Long.signum(tokens) * between * commonestExcess);
        }
      }
      return (int) sum(from + 1, to + 1);
    }

    /** Guesses that steps are 1 from the last token seen, which is right after a few tries. */
    @Override
    public long offset(long position) throws IOException {
      if (position <= 0) {
        return start;
      }
      long sought = Math.min(position, Integer.MAX_VALUE);
      long below = start - 1;
      long above = end;
      for (int round = 0; ; round++) {
        if (lastPosition < sought) {
          below = last;
        } else {
          above = last;
        }
        if (above - below <= 1) {
          return above;
        }
        position(
            round < FREE_GUESSES || round % 2 == 1
                ? Math.clamp(last + sought - lastPosition, below + 1, above - 1)
                : (below + above) >>> 1);
      }
    }
  }
}
