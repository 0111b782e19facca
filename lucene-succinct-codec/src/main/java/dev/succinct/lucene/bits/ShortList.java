// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import java.io.IOException;

/**
 * A cursor over a sorted list of up to a few hundred numbers, with no header and no samples.
 *
 * <p>A list of m values in {@code [0, u)} takes the smallest of four forms. The choice, and so the
 * size, follows from m and u, which the reader must know:
 *
 * <ul>
 *   <li>nothing, if the values are distinct and m = u;
 *   <li>a bitmap of u bits, if they are distinct;
 *   <li>m plain numbers of ⌈log u⌉ bits;
 *   <li>Elias-Fano: with l = ⌊log(u / m)⌋, the steps of the values' upper parts in unary, padded to
 *       m + ((u - 1) &gt;&gt; l) bits, and then the l lower bits of each value.
 * </ul>
 *
 * <p>That is at most m (2 + log(u / m)) bits. A look-up counts bits in a few words.
 */
public final class ShortList {
  private static final int STEP = 56;
  private static final long STEP_MASK = (1L << STEP) - 1;

  private enum Form {
    FULL,
    BITMAP,
    PLAIN,
    ELIAS_FANO
  }

  private final BitInput in;
  private Form form = Form.FULL;
  private long start;
  private long lowStart;
  private int size;
  private long universe;
  private int lowWidth;

  /** Creates a cursor that must be {@link #reset} to a list. */
  public ShortList(BitInput in) {
    this.in = in;
  }

  private static int lowWidth(int size, long universe) {
    int shift = Long.numberOfLeadingZeros(size) - Long.numberOfLeadingZeros(universe);
    return shift <= 0 ? 0 : (universe >>> shift) < size ? shift - 1 : shift;
  }

  private static long upperBits(int size, long universe, int lowWidth) {
    return size + ((universe - 1) >>> lowWidth);
  }

  private static Form form(int size, long universe, boolean distinct) {
    if (size == 0 || (distinct && size == universe)) {
      return Form.FULL;
    }
    int lowWidth = lowWidth(size, universe);
    long eliasFano = upperBits(size, universe, lowWidth) + (long) size * lowWidth;
    long plain = (long) size * Words.width(universe - 1);
    if (distinct && universe <= Math.min(plain, eliasFano)) {
      return Form.BITMAP;
    }
    return plain <= eliasFano ? Form.PLAIN : Form.ELIAS_FANO;
  }

  /** Returns the bits that {@code size} values in {@code [0, universe)} take. */
  public static long bits(int size, long universe, boolean distinct) {
    return switch (form(size, universe, distinct)) {
      case FULL -> 0;
      case BITMAP -> universe;
      case PLAIN -> (long) size * Words.width(universe - 1);
      case ELIAS_FANO -> {
        int lowWidth = lowWidth(size, universe);
        yield upperBits(size, universe, lowWidth) + (long) size * lowWidth;
      }
    };
  }

  /** Writes the first {@code size} of {@code values}, each less {@code base}. */
  public static void write(
      BitOutput out, long[] values, int size, long base, long universe, boolean distinct)
      throws IOException {
    switch (form(size, universe, distinct)) {
      case FULL -> {}
      case BITMAP -> {
        long next = base;
        for (int i = 0; i < size; i++) {
          out.writeUnary(values[i] - next);
          next = values[i] + 1;
        }
        out.writeZeros(base + universe - next);
      }
      case PLAIN -> writeLow(out, values, size, base, Words.width(universe - 1));
      case ELIAS_FANO -> {
        int lowWidth = lowWidth(size, universe);
        long previous = 0;
        for (int i = 0; i < size; i++) {
          long upper = (values[i] - base) >>> lowWidth;
          out.writeUnary(upper - previous);
          previous = upper;
        }
        out.writeZeros(((universe - 1) >>> lowWidth) - previous);
        writeLow(out, values, size, base, lowWidth);
      }
    }
  }

  private static void writeLow(BitOutput out, long[] values, int size, long base, int width)
      throws IOException {
    for (int i = 0; i < size; i++) {
      out.write((values[i] - base) & ((1L << width) - 1), width);
    }
  }

  /** Moves to the list that starts at bit {@code start}, and returns the bit that follows it. */
  public long reset(long start, int size, long universe, boolean distinct) throws IOException {
    if (size < 0 || universe < (distinct ? size : Math.min(size, 1))) {
      throw in.corrupt("a list of " + size + " values below " + universe);
    }
    this.start = start;
    this.size = size;
    this.universe = universe;
    form = form(size, universe, distinct);
    lowStart = start;
    lowWidth = 0;
    if (form == Form.ELIAS_FANO) {
      lowWidth = lowWidth(size, universe);
      lowStart += upperBits(size, universe, lowWidth);
    } else if (form == Form.BITMAP) {
      lowStart += universe;
    } else if (form == Form.PLAIN) {
      lowWidth = Words.width(universe - 1);
    }
    return lowStart + (long) size * lowWidth;
  }

  /** Returns the number of values. */
  public int size() {
    return size;
  }

  /** Returns the value at {@code index}, counted from 0. */
  public long get(int index) throws IOException {
    if (form == Form.ELIAS_FANO) {
      // The lower bits first: their place is known, so their cache miss need not wait.
      return low(index) | (select(index, 0) - index) << lowWidth;
    } else if (form == Form.BITMAP) {
      return select(index, 0);
    }
    return form == Form.PLAIN ? low(index) : index;
  }

  /** Reads all values, which is several times faster than getting each. */
  public void getAll(long[] target) throws IOException {
    if (form == Form.FULL || form == Form.PLAIN) {
      for (int index = 0; index < size; index++) {
        target[index] = get(index);
      }
      return;
    }
    int index = 0;
    for (long bit = start; index < size; bit += STEP) {
      if (bit >= lowStart) {
        throw in.corrupt("the list at bit " + start + " ends early");
      }
      for (long word = in.window(bit) & STEP_MASK; word != 0 && index < size; word &= word - 1) {
        target[index++] = bit - start + Long.numberOfTrailingZeros(word);
      }
    }
    for (index = 0; form == Form.ELIAS_FANO && index < size; index++) {
      target[index] = low(index) | (target[index] - index) << lowWidth;
    }
  }

  /** Returns the number of values below {@code value}, which is not negative. */
  public int rank(long value) throws IOException {
    if (value >= universe || size == 0) {
      return size;
    } else if (form == Form.ELIAS_FANO) {
      return rankEliasFano(value);
    } else if (form == Form.BITMAP) {
      return Math.min(size, onesBefore(value));
    } else if (form == Form.FULL) {
      return (int) value;
    }
    int rank = 0;
    while (rank < size && low(rank) < value) {
      rank++;
    }
    return rank;
  }

  private int rankEliasFano(long value) throws IOException {
    int upper = (int) (value >>> lowWidth);
    long bit = upper == 0 ? 0 : select(upper - 1, STEP_MASK) + 1;
    int rank = (int) (bit - upper);
    long low = value & ((1L << lowWidth) - 1);
    while (rank < size && (in.window(start + bit++) & 1) != 0 && low(rank) < low) {
      rank++;
    }
    return Math.min(size, rank);
  }

  private int onesBefore(long end) throws IOException {
    int ones = 0;
    long bit = 0;
    for (; bit + STEP <= end; bit += STEP) {
      ones += Long.bitCount(in.window(start + bit) & STEP_MASK);
    }
    return ones + Long.bitCount(in.window(start + bit) & ((1L << (end - bit)) - 1));
  }

  private long low(int index) throws IOException {
    return in.read(lowStart + (long) index * lowWidth, lowWidth);
  }

  /** Finds the one (or, with every bit of {@code flip} set, the zero) that has k before it. */
  private long select(int k, long flip) throws IOException {
    for (long bit = start; bit < lowStart; bit += STEP) {
      long word = (in.window(bit) & STEP_MASK) ^ flip;
      int count = Long.bitCount(word);
      if (k < count) {
        return bit - start + Words.select(word, k);
      }
      k -= count;
    }
    throw in.corrupt("the list at bit " + start + " ends early");
  }
}
