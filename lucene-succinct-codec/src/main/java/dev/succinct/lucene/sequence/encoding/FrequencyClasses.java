// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Splits each symbol into a class, which fits a byte, and the low bits that tell it from the rest
 * of its class. A class of width w covers 2<sup>w</sup> symbols; widths rise with the symbols.
 *
 * <p>The m classes of one width take their symbols in turn: the k-th goes to class {@code k % m}
 * with low bits {@code k / m}. Neighbouring symbols are often terms with one prefix that occur
 * together, and this way they do not share a fingerprint.
 */
final class FrequencyClasses {
  static final int CLASSES = 256;
  private static final int MAX_WIDTH = 30;

  private record Range(int start, int width, long tokens) {}

  /** By width: how many classes have it, the first of them, and their first symbol. */
  private final int[] classCounts;

  private final int[] firstClasses;
  private final long[] firstSymbols;

  /** By class: its first symbol, and the step to its next, in the upper and lower half. */
  private final long[] decoding = new long[CLASSES];

  private final byte[] extraWidths = new byte[CLASSES];
  private final int minWidth;

  private FrequencyClasses(int[] classCounts) {
    this.classCounts = classCounts;
    firstClasses = new int[classCounts.length + 1];
    firstSymbols = new long[classCounts.length + 1];
    int narrowest = 0;
    for (int width = 0; width < classCounts.length; width++) {
      int count = classCounts[width];
      narrowest = firstClasses[width] == 0 ? width : narrowest;
      for (int k = 0; k < count; k++) {
        decoding[firstClasses[width] + k] = (firstSymbols[width] + k) << 32 | count;
        extraWidths[firstClasses[width] + k] = (byte) (width - narrowest);
      }
      firstClasses[width + 1] = firstClasses[width] + count;
      firstSymbols[width + 1] = firstSymbols[width] + ((long) count << width);
    }
    minWidth = narrowest;
  }

  /**
   * Chooses classes for counts that never rise. Halving a class saves a bit on each of its tokens,
   * so this starts from one class and halves the heaviest until there are {@value #CLASSES}.
   */
  static FrequencyClasses choose(long[] counts) {
    int[] classCounts = new int[Words.width(counts.length - 1L) + 1];
    PriorityQueue<Range> heaviest =
        new PriorityQueue<>(
            Comparator.comparingLong((Range range) -> -range.tokens)
                .thenComparingInt(Range::start));
    heaviest.add(new Range(0, classCounts.length - 1, sum(counts, 0, counts.length)));
    classCounts[classCounts.length - 1] = 1;
    for (int classes = 1; classes < CLASSES && !heaviest.isEmpty(); ) {
      Range range = heaviest.remove();
      if (range.width > 0) {
        int width = range.width - 1;
        int middle = range.start + (1 << width);
        long left = sum(counts, range.start, middle);
        heaviest.add(new Range(range.start, width, left));
        classCounts[range.width]--;
        classCounts[width]++;
        if (middle < counts.length) {
          heaviest.add(new Range(middle, width, range.tokens - left));
          classCounts[width]++;
          classes++;
        }
      }
    }
    return new FrequencyClasses(classCounts);
  }

  private static long sum(long[] counts, int from, int to) {
    long sum = 0;
    for (int symbol = from; symbol < Math.min(to, counts.length); symbol++) {
      sum += counts[symbol];
    }
    return sum;
  }

  void write(PartWriter out) throws IOException {
    out.number(classCounts.length - 1L);
    for (int count : classCounts) {
      out.number(count);
    }
  }

  static FrequencyClasses read(PartReader in, int alphabetSize) throws IOException {
    int[] classCounts = new int[in.intIn("the widest class", 0, MAX_WIDTH) + 1];
    long covered = 0;
    for (int width = 0, left = CLASSES; width < classCounts.length; width++) {
      classCounts[width] = in.intIn("a number of classes", 0, left);
      left -= classCounts[width];
      covered += (long) classCounts[width] << width;
    }
    if (covered < alphabetSize) {
      throw in.corrupt("the classes cover " + covered + " of " + alphabetSize + " symbols");
    }
    return new FrequencyClasses(classCounts);
  }

  /** Returns a symbol's code: its low bits above the eight of its class. */
  long encode(int symbol) {
    int width = minWidth;
    while (symbol >= firstSymbols[width + 1]) {
      width++;
    }
    int k = (int) (symbol - firstSymbols[width]);
    int low = k / classCounts[width];
    return (long) low << 8 | (firstClasses[width] + k - low * classCounts[width]);
  }

  int decode(int symbolClass, int low) {
    long entry = decoding[symbolClass];
    return (int) (entry >>> 32) + low * (int) entry;
  }

  /** Returns how many symbols below {@code alphabetSize} are in a class. */
  long size(int symbolClass, int alphabetSize) {
    long entry = decoding[symbolClass];
    return Math.min(
        1L << width(symbolClass), Math.ceilDiv(alphabetSize - (entry >>> 32), (int) entry));
  }

  /** Returns the width of class 0, which is the least. */
  int minWidth() {
    return minWidth;
  }

  int width(int symbolClass) {
    return minWidth + extraWidths[symbolClass];
  }

  /** Returns by how much the widths of the eight classes in a word exceed the least, in all. */
  int extraWidth(long classes) {
    byte[] widths = extraWidths;
    int last = widths.length - 1; // as a mask, it spares the bounds checks
    int low = (int) classes;
    int high = (int) (classes >>> 32);
    return widths[low & last]
        + widths[(low >>> 8) & last]
        + widths[(low >>> 16) & last]
        + widths[(low >>> 24) & last]
        + widths[high & last]
        + widths[(high >>> 8) & last]
        + widths[(high >>> 16) & last]
        + widths[(high >>> 24) & last];
  }
}
