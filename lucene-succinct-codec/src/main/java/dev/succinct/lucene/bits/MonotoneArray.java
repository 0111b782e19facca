// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import java.io.IOException;
import org.apache.lucene.store.DataInput;

/**
 * Numbers that never fall, such as pointers, with the fastest access that still saves space.
 *
 * <p>Each group of up to 2<sup>{@value #MAX_SHIFT}</sup> stores its first value whole, followed by
 * every value's distance from it; the writer picks the group length that is smallest. A value costs
 * two independent loads that lie close together. Unlike {@code DirectMonotonicReader}, it keeps
 * nothing per group on the heap.
 */
public final class MonotoneArray {
  private static final int MAX_SHIFT = 6;

  private final long start;
  private final int shift;
  private final int baseWidth;
  private final int deltaWidth;
  private final long groupBits;

  private MonotoneArray(long start, int shift, int baseWidth, int deltaWidth) {
    this.start = start;
    this.shift = shift;
    this.baseWidth = baseWidth;
    this.deltaWidth = deltaWidth;
    this.groupBits = baseWidth + ((long) deltaWidth << shift);
  }

  /** Locates an array of {@code size} values. */
  public static MonotoneArray read(PartReader in, String name, long size) throws IOException {
    int shift = in.intIn("the group shift of " + name, 0, MAX_SHIFT);
    int baseWidth = in.intIn("the base width of " + name, 0, BitInput.WINDOW);
    int deltaWidth = in.intIn("the delta width of " + name, 0, BitInput.WINDOW);
    long bits = bits(size, shift, baseWidth, deltaWidth);
    return new MonotoneArray(in.part(name, bits, 1).bit(), shift, baseWidth, deltaWidth);
  }

  private static long bits(long size, int shift, int baseWidth, int deltaWidth) {
    return Words.groups(size, shift) * baseWidth + size * deltaWidth;
  }

  /** Returns the value at {@code index}, counted from 0. */
  public long get(BitInput in, long index) throws IOException {
    long group = start + (index >>> shift) * groupBits;
    long delta = group + baseWidth + (index & ((1L << shift) - 1)) * deltaWidth;
    return (in.window(group) & ((1L << baseWidth) - 1))
        + (in.window(delta) & ((1L << deltaWidth) - 1));
  }

  /** Two neighbouring values. */
  public static final class Span {
    /** The value at the index that was asked for. */
    public long start;

    /** The value after it. */
    public long end;

    /** Creates a span to be filled. */
    public Span() {}
  }

  /** Reads the values at {@code index} and after it, mostly with no more loads than for one. */
  public void get(BitInput in, long index, Span target) throws IOException {
    long last = (1L << shift) - 1;
    long group = start + (index >>> shift) * groupBits;
    long base = in.window(group) & ((1L << baseWidth) - 1);
    long deltas = in.window(group + baseWidth + (index & last) * deltaWidth);
    long mask = (1L << deltaWidth) - 1;
    target.start = base + (deltas & mask);
    target.end =
        (index & last) == last || 2 * deltaWidth > BitInput.WINDOW
            ? get(in, index + 1)
            : base + ((deltas >>> deltaWidth) & mask);
  }

  /** Reads {@code count} values from {@code index} on, several with each load. */
  public void get(BitInput in, long index, int count, long[] target) throws IOException {
    int groupSize = 1 << shift;
    int perLoad = BitInput.WINDOW / Math.max(1, deltaWidth);
    long mask = (1L << deltaWidth) - 1;
    for (int done = 0; done < count; ) {
      long group = start + ((index + done) >>> shift) * groupBits;
      int skipped = (int) (index + done) & (groupSize - 1);
      long base = in.window(group) & ((1L << baseWidth) - 1);
      long bit = group + baseWidth + (long) skipped * deltaWidth;
      int end = Math.min(count, done + groupSize - skipped);
      long deltas = 0;
      for (int left = 0; done < end; done++, left--, bit += deltaWidth) {
        if (left == 0) {
          deltas = in.window(bit);
          left = perLoad;
        }
        target[done] = base + (deltas & mask);
        deltas >>>= deltaWidth;
      }
    }
  }

  /**
   * Returns the last index in {@code [low, high]} with a value of at most {@code value}, or low.
   */
  public long floor(BitInput in, long value, long low, long high) throws IOException {
    for (long span = high - low + 1; span > 1; ) {
      long half = span >>> 1;
      low += half & ~((value - get(in, low + half)) >> 63);
      span -= half;
    }
    return low;
  }

  /** Collects the values, which are below 2<sup>57</sup>, off the heap. */
  public static final class Writer {
    private final PartWriter out;
    private final Spool steps;
    private final long[] bases;
    private final long[] deltas;
    private long size;
    private long last;

    /** Creates a writer that leaves {@code out} alone until {@link #finish}. */
    public Writer(PartWriter out) {
      this.out = out;
      this.steps = out.scratch().spool();
      this.bases = new long[out.sampleShift(MAX_SHIFT) + 1];
      this.deltas = new long[bases.length];
    }

    /** Appends a value that is at least the last one. */
    public void add(long value) throws IOException {
      steps.writeVLong(value - last);
      for (int shift = 0; shift < bases.length; shift++) {
        if ((size & ((1L << shift) - 1)) == 0) {
          bases[shift] = value;
        }
        deltas[shift] |= value - bases[shift];
      }
      last = value;
      size++;
    }

    /** Writes the array. */
    public void finish() throws IOException {
      int baseWidth = Words.width(last);
      int best = 0;
      for (int shift = 1; shift < bases.length; shift++) {
        if (bits(size, shift, baseWidth, Words.width(deltas[shift]))
            < bits(size, best, baseWidth, Words.width(deltas[best]))) {
          best = shift;
        }
      }
      long groupMask = (1L << best) - 1;
      int deltaWidth = Words.width(deltas[best]);
      out.number(best);
      out.number(baseWidth);
      out.number(deltaWidth);
      DataInput in = steps.read();
      out.part(
          bits -> {
            for (long i = 0, value = 0, base = 0; i < size; i++) {
              out.scratch().checkAborted(i);
              value += in.readVLong();
              if ((i & groupMask) == 0) {
                base = value;
                bits.write(base, baseWidth);
              }
              bits.write(value - base, deltaWidth);
            }
          });
      steps.close();
    }
  }
}
