// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.contexts;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;

/**
 * A model that holds only the contexts and followers that pay for their place, and is read in
 * place.
 *
 * <p>A row shares 2<sup>p</sup> out among the followers of a context, commonest first. What it
 * leaves over is the <em>escape</em>, which leads to the first row; so does a context without a
 * row. The first row's entries are {@linkplain #rangeOf ranges} of symbols, and plain bits then
 * tell the symbol in the range.
 *
 * <pre>
 * model         the rows
 * Row           p in {@value #PRECISION_BITS} bits, Entry, gamma(the number of entries), Entry*
 * Entry         the end of its share less one, in p bits; the symbol, in ⌈log σ⌉ bits
 * row pointers  {@link RowPointers}
 * </pre>
 */
final class SparseModel implements Model {
  static final int PRECISION_BITS = 5;
  private static final int ESCAPE = -1;

  /** The logarithm of the number of ranges in an octave of symbols. */
  private static final int RANGE_SHIFT = 3;

  private final int alphabetSize;
  private final int symbolWidth;
  private final long start;
  private final RowPointers rowStarts;

  SparseModel(PartReader in, int alphabetSize, int order) throws IOException {
    this.alphabetSize = alphabetSize;
    symbolWidth = ContextSequence.symbolWidth(alphabetSize);
    start = in.part("model").bit();
    rowStarts = new RowPointers(in, order * symbolWidth);
  }

  /** Returns the range of a symbol: its octave and its next {@value #RANGE_SHIFT} bits. */
  static int rangeOf(int symbol) {
    int dropped = Words.width(symbol >>> (RANGE_SHIFT + 1));
    return (dropped << RANGE_SHIFT) + (symbol >>> dropped);
  }

  static long firstSymbol(int range) {
    int dropped = Math.max(0, (range >>> RANGE_SHIFT) - 1);
    return (long) (range - (dropped << RANGE_SHIFT)) << dropped;
  }

  /** Returns the bits that tell the symbols of a range apart. */
  static int plainBits(int range, int alphabetSize) {
    return Words.width(Math.min(alphabetSize, firstSymbol(range + 1)) - firstSymbol(range) - 1);
  }

  @Override
  public int next(long context, RangeDecoder decoder, BitInput pointers, BitInput rows)
      throws IOException {
    long row = rowStarts.get(pointers, context);
    int symbol = row == 0 ? ESCAPE : decode(start + row, decoder, rows);
    return symbol == ESCAPE ? escaped(decoder, rows) : symbol;
  }

  private int escaped(RangeDecoder decoder, BitInput rows) throws IOException {
    int range = decode(start, decoder, rows);
    if (range == ESCAPE || range > rangeOf(alphabetSize - 1)) {
      throw rows.corrupt("no symbol is in range " + range);
    }
    return (int) firstSymbol(range) + decoder.readBits(plainBits(range, alphabetSize));
  }

  private int decode(long row, RangeDecoder decoder, BitInput in) throws IOException {
    long window = in.window(row);
    int precision =
        Math.min((int) window & ((1 << PRECISION_BITS) - 1), RangeEncoder.MAX_PRECISION);
    long entry = window >>> PRECISION_BITS;
    long end = end(entry, precision);
    if (!decoder.isBelow(end, precision)) {
      return search(row + PRECISION_BITS + precision + symbolWidth, precision, end, decoder, in);
    }
    decoder.pass(0, end, precision);
    return symbol(entry, precision);
  }

  /** Gallops through the entries after the first, whose share ends at {@code before}. */
  private int search(long bit, int precision, long before, RangeDecoder decoder, BitInput in)
      throws IOException {
    long gamma = in.window(bit);
    int log = Math.min(Long.numberOfTrailingZeros(gamma), RangeEncoder.MAX_PRECISION);
    int entries = 1 << log | ((int) (gamma >>> (log + 1)) & ((1 << log) - 1));
    int width = precision + symbolWidth;
    long base = bit + BitOutput.gammaBits(entries) - width;
    long point = decoder.peek(precision);
    long found = 0;
    int high = entries;
    for (int low = 1; low < high; ) {
      int middle = Math.min(2 * low - 1, (low + high) >>> 1);
      long entry = in.window(base + (long) middle * width);
      if (end(entry, precision) <= point) {
        before = end(entry, precision);
        low = middle + 1;
      } else {
        found = entry;
        high = middle;
      }
    }
    decoder.pass(before, high == entries ? 1L << precision : end(found, precision), precision);
    return high == entries ? ESCAPE : symbol(found, precision);
  }

  private static long end(long entry, int precision) {
    return (entry & ((1L << precision) - 1)) + 1;
  }

  private int symbol(long entry, int precision) {
    return (int) (entry >>> precision) & ((1 << symbolWidth) - 1);
  }
}
