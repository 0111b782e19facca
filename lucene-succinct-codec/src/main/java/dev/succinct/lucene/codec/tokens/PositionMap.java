// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;

/**
 * Lucene's position of each token.
 *
 * <p>Positions are taken to run 0, 1, 2, ... through a document. A token that departs from this, by
 * following a gap or by being stacked, is a <em>jump</em>, and only jumps are stored: one list has
 * their offsets, and another their positions, each added to the last value of earlier documents so
 * that the list never falls. A jump costs about 4 bits plus the logarithms of both steps.
 *
 * <p>Fewer than 2<sup>31</sup> documents each add less than 2<sup>31</sup>, so no value overflows.
 */
public final class PositionMap {
  private final EliasFano jumps;
  private final EliasFano values;

  /** Locates the map of {@code length} tokens. */
  public PositionMap(PartReader in, long length) throws IOException {
    jumps = EliasFano.read(in, "jumps", length);
    values = EliasFano.read(in, "values", jumps.size());
  }

  /** Returns whether the positions of every document run 0, 1, 2, ... */
  public boolean isRegular() {
    return jumps.size() == 0;
  }

  /** Returns a cursor for one thread. */
  public Cursor open(BitInput in) throws IOException {
    return new Cursor(jumps.open(in), values.open(in));
  }

  /** Maps between offsets and positions within one document. */
  public final class Cursor {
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

    private Cursor(EliasFano.Cursor jumpCursor, EliasFano.Cursor valueCursor) {
      this.jumpCursor = jumpCursor;
      this.valueCursor = valueCursor;
    }

    /** Moves to the document that has the tokens {@code [start, end)}. */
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

    /** Returns whether this document's positions run 0, 1, 2, ... */
    public boolean isRegular() {
      return firstJump >= endJump;
    }

    private void loadRunBefore(long jump) throws IOException {
      runStart = jump == firstJump ? start : jumpCursor.get(jump - 1);
      runPosition = jump == firstJump ? 0 : valueCursor.get(jump - 1) - base;
      runEnd = jump == endJump ? end : jumpCursor.get(jump);
    }

    /** Returns the position of this document's token at offset {@code i}. */
    public int position(long i) throws IOException {
      assert i >= start && i < end : i + " outside [" + start + ", " + end + ")";
      if (i < runStart || i >= runEnd) {
        loadRunBefore(jumpCursor.rank(i + 1));
      }
      return (int) (runPosition + i - runStart);
    }

    /** Returns the offset of the first token at or after a position, or the document's end. */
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

  /** Takes every token's position, in the order of the sequence. */
  public static final class Writer {
    private final EliasFano.Writer jumps;
    private final EliasFano.Writer values;
    private long base;
    private long last;
    private int expected;

    /** Creates a writer that leaves {@code out} alone until {@link #finish}. */
    public Writer(PartWriter out) {
      jumps = new EliasFano.Writer(out);
      values = new EliasFano.Writer(out);
    }

    /** Starts the next document. */
    public void startDocument() {
      base = last;
      expected = 0;
    }

    /** Adds the token at offset {@code i}. */
    public void add(long i, int position) throws IOException {
      if (position != expected) {
        last = base + position;
        jumps.add(i);
        values.add(last);
      }
      expected = position + 1;
    }

    /** Writes the map. */
    public void finish() throws IOException {
      jumps.finish();
      values.finish();
    }
  }
}
