// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;

/**
 * Reads the position map of format version 1, which has two Elias-Fano lists.
 *
 * <p>A token whose position is not the last one plus 1 is a <em>jump</em>. One list has the jumps'
 * offsets, and the other their positions, each added to the last value of earlier documents so that
 * the list never falls.
 */
final class JumpLists implements PositionMap {
  private final EliasFano jumps;
  private final EliasFano values;

  JumpLists(PartReader in, long length) throws IOException {
    jumps = EliasFano.read(in, "jumps", length);
    values = EliasFano.read(in, "values", jumps.size());
  }

  @Override
  public boolean isRegular() {
    return jumps.size() == 0;
  }

  @Override
  public int maxStack() {
    return isRegular() ? 1 : Integer.MAX_VALUE;
  }

  @Override
  public Cursor open(BitInput in) throws IOException {
    return new JumpCursor(jumps.open(in), values.open(in));
  }

  private final class JumpCursor implements Cursor {
    private final EliasFano.Cursor jumpCursor;
    private final EliasFano.Cursor valueCursor;
    private long start;
    private long end;

    /** The document has the jumps {@code [firstJump, endJump)}, whose values count from base. */
    private long firstJump;

    private long endJump;
    private long base;

    /** The tokens {@code [runStart, runEnd)} have consecutive positions from runPosition on. */
    private long runStart;

    private long runEnd;
    private long runPosition;

    JumpCursor(EliasFano.Cursor jumpCursor, EliasFano.Cursor valueCursor) {
      this.jumpCursor = jumpCursor;
      this.valueCursor = valueCursor;
    }

    @Override
    public void setDocument(long start, long end) throws IOException {
      this.start = start;
      this.end = end;
      runStart = start;
      runEnd = end;
      runPosition = 0;
      if (jumps.size() > 0) {
        firstJump = jumpCursor.rank(start);
        endJump = jumpCursor.rank(end);
        if (firstJump < endJump) {
          base = firstJump == 0 ? 0 : valueCursor.get(firstJump - 1);
          loadRunBefore(firstJump);
        }
      }
    }

    @Override
    public boolean isRegular() {
      return firstJump >= endJump;
    }

    @Override
    public boolean isRun(long from, long to) throws IOException {
      return jumpCursor.rank(from + 1) == jumpCursor.rank(to);
    }

    private void loadRunBefore(long jump) throws IOException {
      runStart = jump == firstJump ? start : jumpCursor.get(jump - 1);
      runPosition = jump == firstJump ? 0 : valueCursor.get(jump - 1) - base;
      runEnd = jump == endJump ? end : jumpCursor.get(jump);
    }

    @Override
    public int position(long i) throws IOException {
      assert i >= start && i < end : i + " outside [" + start + ", " + end + ")";
      if (i < runStart || i >= runEnd) {
        loadRunBefore(jumpCursor.rank(i + 1));
      }
      return (int) (runPosition + i - runStart);
    }

    @Override
    public int distance(long from, long to) throws IOException {
      int origin = position(from);
      return position(to) - origin;
    }

    @Override
    public long offset(long position) throws IOException {
      if (position <= 0) {
        return start;
      }
      if (!isRegular()
          && (position <= runPosition || position - runPosition >= runEnd - runStart)) {
        long sought = base + Math.min(position, Integer.MAX_VALUE);
        loadRunBefore(Math.clamp(valueCursor.rank(sought), firstJump, endJump));
      }
      return runStart + Math.min(position - runPosition, runEnd - runStart);
    }
  }
}
