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
  private final long start;
  private final MonotoneArray marksBefore;

  CycleShortcuts(PartReader in, Shape shape) throws IOException {
    cellShift = cellShift(shape.t());
    targetWidth = shape.blockShift();
    start = in.part("records").bit();
    long records = Words.groups(shape.length(), cellShift + RECORD_SHIFT);
    marksBefore = MonotoneArray.read(in, "mark counts", records + 1);
  }

  /** Returns the logarithm of the length of a cell. Each cell takes a bit. */
  static int cellShift(int t) {
    return Words.width(t) - 1;
  }

  /**
   * Returns the target of the mark at an offset of the sequence, or -1 if there is no mark. The two
   * inputs are forks of one.
   */
  int target(BitInput counts, BitInput in, long offset) throws IOException {
    long record = offset >>> (cellShift + RECORD_SHIFT);
    long before = marksBefore.get(counts, record);
    long marks = marksBefore.get(counts, record + 1) - before;
    if (marks > 1L << (cellShift + RECORD_SHIFT)) {
      throw in.corrupt(marks + " marks in record " + record);
    }
    long cells = start + (record << RECORD_SHIFT) + before * (1 + cellShift + targetWidth);
    long lows = cells + (1 << RECORD_SHIFT) + marks;
    int cell = (int) (offset >>> cellShift) & ((1 << RECORD_SHIFT) - 1);
    long bit = Unary.skip(in, cells, cell, lows);
    long end = Unary.skip(in, bit, 1, lows) - 1 - cells - cell;
    long low = offset & ((1L << cellShift) - 1);
    for (long mark = bit - cells - cell; mark < end; mark++) {
      if (in.read(lows + mark * cellShift, cellShift) == low) {
        return (int) in.read(lows + marks * cellShift + mark * targetWidth, targetWidth);
      }
    }
    return -1;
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
