// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.contexts;

import dev.succinct.lucene.bits.Entropy;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitOutput;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntroSorter;

/** A writer's row of a {@link SparseModel}: the followers of one context, with their counts. */
final class Row {
  /** The most entries that are written, so that the finest share is well below the mean. */
  static final int MAX_SIZE = 1 << (RangeEncoder.MAX_PRECISION - 3);

  private int[] symbols = new int[0];
  private long[] counts = new long[0];
  private int size;
  private long total;

  /** Where the share of each entry starts, then that of the escape, then where all end. */
  private int[] starts = symbols;

  private int precision;

  /** Empties the row, but for so many escapes. */
  void reset(long escapes) {
    size = 0;
    total = escapes;
  }

  void add(int symbol, long count) {
    symbols = ArrayUtil.grow(symbols, size + 1);
    counts = ArrayUtil.grow(counts, size + 1);
    symbols[size] = symbol;
    counts[size++] = count;
    total += count;
  }

  int size() {
    return size;
  }

  int symbol(int k) {
    return symbols[k];
  }

  long count(int k) {
    return counts[k];
  }

  /** Returns the sum of all counts, escapes included. */
  long total() {
    return total;
  }

  /** Orders the entries by falling count, then by symbol. */
  void sort() {
    new IntroSorter() {
      private int pivotSymbol;
      private long pivotCount;

      @Override
      protected void setPivot(int k) {
        pivotSymbol = symbols[k];
        pivotCount = counts[k];
      }

      @Override
      protected int comparePivot(int k) {
        return pivotCount == counts[k] ? pivotSymbol - symbols[k] : pivotCount > counts[k] ? -1 : 1;
      }

      @Override
      protected void swap(int a, int b) {
        int symbol = symbols[a];
        symbols[a] = symbols[b];
        symbols[b] = symbol;
        long count = counts[a];
        counts[a] = counts[b];
        counts[b] = count;
      }
    }.sort(0, size);
  }

  /** Turns the entries from {@code kept} on into escapes. */
  void truncate(int kept) {
    size = kept;
  }

  /** Writes the row, which has an entry, at the precision for which row and code are smallest. */
  void write(int symbolWidth, BitOutput bits) throws IOException {
    long escapes = total;
    for (int k = 0; k < size; k++) {
      escapes -= counts[k];
    }
    int best = 0;
    double fewest = Double.MAX_VALUE;
    int coarsest = Words.width(size + Long.signum(escapes) - 1L);
    for (int tried = coarsest; tried <= RangeEncoder.MAX_PRECISION; tried++) {
      double estimate = share(tried, escapes);
      best = estimate < fewest ? tried : best;
      fewest = Math.min(fewest, estimate);
    }
    share(best, escapes);
    bits.write(precision, SparseModel.PRECISION_BITS);
    for (int k = 0; k < size; k++) {
      bits.write(starts[k + 1] - 1L, precision);
      bits.write(symbols[k], symbolWidth);
      if (k == 0) {
        bits.writeGamma(size);
      }
    }
  }

  /** Gives each count a share that is not empty, and returns the bits of shares and code. */
  private double share(int newPrecision, long escapes) {
    precision = newPrecision;
    starts = ArrayUtil.growNoCopy(starts, size + 2);
    starts[0] = 0;
    starts[size + 1] = 1 << precision;
    int shares = size + Long.signum(escapes);
    long spare = (1L << precision) - shares;
    double bits = (double) size * precision;
    long sum = 0;
    for (int k = 0; k < shares; k++) {
      long count = k < size ? counts[k] : escapes;
      sum += count;
      starts[k + 1] = k + 1 + (int) ((sum * spare + total / 2) / total);
      bits += count * (double) Entropy.log2((float) (1 << precision) / (starts[k + 1] - starts[k]));
    }
    return bits;
  }

  /**
   * Returns what {@link #encode} needs for an entry of the row last written, or with k = size for
   * the escape. It is positive.
   */
  long code(int k) {
    return 1L << 62 | (long) precision << 48 | (long) starts[k] << 24 | (starts[k + 1] - starts[k]);
  }

  static void encode(long code, RangeEncoder encoder) {
    encoder.encode((int) (code >>> 24) & 0xFF_FFFF, (int) code & 0xFF_FFFF, (byte) (code >>> 48));
  }
}
