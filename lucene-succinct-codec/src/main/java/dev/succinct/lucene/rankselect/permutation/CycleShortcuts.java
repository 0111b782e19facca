// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.Unary;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;

/**
 * Lets a permutation that can only be evaluated forwards be inverted.
 *
 * <p>Every t-th element of a cycle longer than t is marked and points to the previous mark. To
 * invert x, follow the cycle to a mark, jump back once, and go on until the element that maps to x:
 * at most t evaluations (Munro, Raman, Raman and Rao, 2003).
 *
 * <p>The marks are in Elias-Fano form, about 2 + log t bits each: a <em>cell</em> is 2<sup>⌊log
 * t⌋</sup> offsets of the sequence, and a record covers 2<sup>{@value #RECORD_SHIFT}</sup> cells,
 * whatever the blocks. The parts are the records and a {@link MonotoneArray} of the marks before
 * each and after the last, which also locates them.
 *
 * <pre>
 * Record = the marks of each cell in unary; each mark's offset in its cell;
 *          each mark's target, counted from the start of its block
 * </pre>
 */
final class CycleShortcuts {
  private static final int RECORD_SHIFT = 5;

  private final int cellShift;
  private final int targetWidth;

  /** The lowest bit of each of the offsets in a cell that one load holds. */
  private final long lowestBits;

  private final long start;
  private final MonotoneArray marksBefore;

  CycleShortcuts(PartReader in, Shape shape) throws IOException {
    cellShift = cellShift(shape.t());
    targetWidth = shape.blockShift();
    long bits = 0;
    for (int bit = 0; cellShift > 0 && bit + cellShift <= BitInput.WINDOW; bit += cellShift) {
      bits |= 1L << bit;
    }
    lowestBits = bits;
    start = in.part("records").bit();
    long records = Words.groups(shape.length(), cellShift + RECORD_SHIFT);
    marksBefore = MonotoneArray.read(in, "mark counts", records + 1);
  }

  /** Returns the logarithm of the length of a cell. Each cell takes a bit. */
  static int cellShift(int t) {
    return Words.width(t) - 1;
  }

  /** Looks marks up in three steps, so that a caller can overlap the cache misses of several. */
  final class Cursor {
    private final BitInput counts;
    private final BitInput in;

    Cursor(BitInput input) throws IOException {
      counts = input.fork();
      in = input.fork();
    }

    private long recordBit(long offset, MonotoneArray.Span marks) {
      long record = offset >>> (cellShift + RECORD_SHIFT);
      return start + (record << RECORD_SHIFT) + marks.start * (1 + cellShift + targetWidth);
    }

    /** Finds which marks the record of an offset holds, and requests its start. */
    void locate(long offset, MonotoneArray.Span marks) throws IOException {
      marksBefore.get(counts, offset >>> (cellShift + RECORD_SHIFT), marks);
      long bits = (1 << RECORD_SHIFT) + (marks.end - marks.start) * (1 + cellShift);
      in.request(recordBit(offset, marks) >>> 3, Math.clamp(bits >>> 3, 1, BitInput.CACHE_LINE));
    }

    /** Requests the target of the mark at a located offset and returns its bit, or returns -1. */
    long findTarget(long offset, MonotoneArray.Span located) throws IOException {
      long marks = located.end - located.start;
      if (marks > 1L << (cellShift + RECORD_SHIFT)) {
        throw in.corrupt(marks + " marks in the record of offset " + offset);
      }
      long cells = recordBit(offset, located);
      long lows = cells + (1 << RECORD_SHIFT) + marks;
      int cell = (int) (offset >>> cellShift) & ((1 << RECORD_SHIFT) - 1);
      long bit = Unary.skip(in, cells, cell, lows);
      long first = bit - cells - cell;
      long end = first + Unary.read(in, bit, lows);
      long mark = find(lows, first, end, offset & ((1L << cellShift) - 1));
      if (mark >= end) {
        return -1;
      }
      long target = lows + marks * cellShift + mark * targetWidth;
      in.request(target >>> 3);
      return target;
    }

    int target(long bit) throws IOException {
      return (int) in.window(bit) & ((1 << targetWidth) - 1);
    }

    /**
     * Returns the mark in {@code [from, to)} that has the given offset in its cell, or a number
     * from {@code to} on. It compares a word of them at a time, which is all but always the whole
     * cell.
     */
    private long find(long lows, long from, long to, long low) throws IOException {
      if (cellShift == 0) {
        return from;
      }
      long tops = lowestBits << (cellShift - 1);
      do {
        long differences = in.window(lows + from * cellShift) ^ (low * lowestBits);
        long equal = (differences - lowestBits) & ~differences & tops;
        if (equal != 0) {
          return from + Long.bitCount(tops & ~equal & (equal - 1));
        }
        from += Long.bitCount(tops);
      } while (from < to);
      return to;
    }
  }

  /** Takes the permutations of the blocks, one after another. */
  static final class Writer {
    private final PartWriter out;
    private final int t;
    private final int cellShift;
    private final int targetWidth;
    private final Spool records;
    private final BitOutput bits;
    private final MonotoneArray.Writer marksBefore;
    private final FixedBitSet visited;
    private final FixedBitSet marked;

    private final int[] places;
    private final int[] targets;
    private int pendingMarks;
    private int pendingOffsets;
    private long marks;

    Writer(Shape shape, int maxBlockLength, PartWriter out) throws IOException {
      this.out = out;
      t = shape.t();
      cellShift = cellShift(t);
      targetWidth = shape.blockShift();
      records = out.scratch().spool();
      bits = new BitOutput(records);
      marksBefore = new MonotoneArray.Writer(out);
      marksBefore.add(0);
      visited = new FixedBitSet(maxBlockLength);
      marked = new FixedBitSet(maxBlockLength);
      places = new int[1 << (cellShift + RECORD_SHIFT)];
      targets = new int[places.length];
    }

    /**
     * Appends the block whose π<sup>-1</sup> is {@code inverse[0, length)}, and overwrites that.
     */
    void add(int[] inverse, int length) throws IOException {
      visited.clear();
      marked.clear();
      // Smaller elements are done, so each marked one is final by the time it is passed.
      for (int i = 0; i < length; i++) {
        if (!visited.get(i)) {
          markCycle(inverse, i);
        }
        if (marked.get(i)) {
          places[pendingMarks] = pendingOffsets;
          targets[pendingMarks++] = inverse[i];
        }
        if (++pendingOffsets == places.length) {
          flush();
        }
      }
    }

    /** Walks a cycle backwards, and leaves each mark's target in its place in {@code inverse}. */
    private void markCycle(int[] inverse, int first) throws IOException {
      int mark = first;
      int steps = 0;
      for (int at = inverse[first]; at != first; at = inverse[at]) {
        visited.set(at);
        if ((at & PermutationWriter.ABORT_CHECK_MASK) == PermutationWriter.ABORT_CHECK_MASK) {
          out.scratch().checkAborted();
        }
        if (++steps == t) {
          marked.set(mark);
          inverse[mark] = at;
          mark = at;
          steps = 0;
        }
      }
      if (mark != first) {
        marked.set(mark);
        inverse[mark] = first;
      }
    }

    private void flush() throws IOException {
      for (int cell = 0, mark = 0; cell < 1 << RECORD_SHIFT; cell++) {
        int first = mark;
        while (mark < pendingMarks && places[mark] >>> cellShift == cell) {
          mark++;
        }
        bits.writeUnary(mark - first);
      }
      for (int mark = 0; mark < pendingMarks; mark++) {
        bits.write(places[mark] & ((1 << cellShift) - 1), cellShift);
      }
      for (int mark = 0; mark < pendingMarks; mark++) {
        bits.write(targets[mark], targetWidth);
      }
      marks += pendingMarks;
      marksBefore.add(marks);
      pendingMarks = 0;
      pendingOffsets = 0;
    }

    void finish() throws IOException {
      if (pendingOffsets > 0) {
        flush();
      }
      bits.finish();
      out.part(records);
      marksBefore.finish();
    }
  }
}
