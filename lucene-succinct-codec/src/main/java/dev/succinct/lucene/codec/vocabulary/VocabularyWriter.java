// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;

/** Takes a field's terms in byte order, gives them symbols, and writes the {@link Vocabulary}. */
public final class VocabularyWriter {
  /** What the copy of the common terms may take, within the two limits below. */
  private static final double COMMON_BITS_PER_TOKEN = 0.6;

  /**
   * What a field with its text may add, while the common terms are less than this of its tokens.
   */
  private static final double TEXT_BITS_PER_TOKEN = 2;

  private static final double TEXT_COVERAGE = 0.85;

  private static final int MIN_COMMON_BITS_SHIFT = 13;
  private static final long MAX_COMMON_BITS = 1L << 23;

  /** An anchor of the dictionary is stored whole, so terms longer than this get longer buckets. */
  private static final int LONG_TERM = 16;

  /** The symbols of a field. */
  public static final class Symbols {
    /** The symbol of each term, in byte order. */
    public final int[] byOrdinal;

    /** The occurrences of each symbol. */
    public final long[] counts;

    int common;

    private Symbols(int[] byOrdinal, long[] counts) {
      this.byOrdinal = byOrdinal;
      this.counts = counts;
    }
  }

  private final String field;
  private final PartWriter out;

  private final SpooledTerms terms;
  private long[] frequencies = new long[0];

  private int size;
  private long tokens;
  private long termBytes;
  private double extraBitsPerToken;

  /** Creates a writer that leaves {@code out} alone until {@link #finish}. */
  public VocabularyWriter(String field, PartWriter out) {
    this.field = field;
    this.out = out;
    this.terms = new SpooledTerms(out.scratch());
  }

  /**
   * Makes more terms common, since a text is rebuilt from them, and a rare one is slow to decode.
   */
  public void favourText() {
    extraBitsPerToken = TEXT_BITS_PER_TOKEN;
  }

  /** Returns the number of terms so far, which is the ordinal of the next. */
  public int size() {
    return size;
  }

  /** Returns the sum of the frequencies so far. */
  public long tokens() {
    return tokens;
  }

  /** Adds the next term, which occurs at least once. */
  public void add(BytesRef term, long frequency) throws IOException {
    tokens += frequency;
    Limits.FORMAT.check(field, tokens, size + 1L);
    // IndexWriter checks what it inverts, but not the readers that it is given to add.
    if (term.length > IndexWriter.MAX_TERM_LENGTH) {
      throw new IllegalArgumentException(
          "field \""
              + field
              + "\" has a term of "
              + term.length
              + " bytes, but the limit is "
              + IndexWriter.MAX_TERM_LENGTH);
    }
    terms.add(term);
    termBytes += term.length;
    frequencies = ArrayUtil.grow(frequencies, size + 1);
    frequencies[size++] = frequency;
  }

  /**
   * Writes the vocabulary, which has at least one term, and is {@code alone} without a delegate.
   */
  public Symbols finish(boolean alone) throws IOException {
    Symbols symbols = assignSymbols();
    frequencies = new long[0];
    int[] ordinals = new int[size];
    for (int ordinal = 0; ordinal < size; ordinal++) {
      ordinals[symbols.byOrdinal[ordinal]] = ordinal;
    }
    int[] starts = commonStarts(ordinals, symbols.counts);
    int common = starts.length - 1;
    symbols.common = common;
    byte[] commonBytes = new byte[starts[common]];
    terms.forEach(
        (ordinal, term, last, shared) -> {
          int symbol = symbols.byOrdinal[ordinal];
          if (symbol < common) {
            System.arraycopy(term.bytes, 0, commonBytes, starts[symbol], term.length);
          }
        });
    CommonTerms.write(commonBytes, starts, out);
    if (common < size) {
      long maxFrequency = symbols.counts[common];
      out.number(maxFrequency);
      writeDictionary();
      EliasFano.Writer keys = new EliasFano.Writer(out);
      for (int symbol = common; symbol < size; symbol++) {
        keys.add(RareTerms.key(maxFrequency, symbols.counts[symbol], size, ordinals[symbol]));
      }
      keys.finish();
    } else if (alone) {
      writeDictionary();
    }
    terms.close();
    return symbols;
  }

  private void writeDictionary() throws IOException {
    int shift = termBytes / size > LONG_TERM ? Dictionary.MAX_SHIFT : Dictionary.MAX_SHIFT - 1;
    DictionaryWriter.write(terms, out.sampleShift(shift), out);
  }

  private Symbols assignSymbols() throws IOException {
    long[] counts = ArrayUtil.copyOfSubArray(frequencies, 0, size);
    Arrays.sort(counts);
    // The distinct frequencies, rising, and the next free symbol for each.
    long[] distinct = new long[0];
    int[] next = new int[0];
    int groups = 0;
    for (int i = 0; i < size; i++) {
      if (i + 1 == size || counts[i + 1] != counts[i]) {
        distinct = ArrayUtil.grow(distinct, groups + 1);
        next = ArrayUtil.grow(next, groups + 1);
        distinct[groups] = counts[i];
        next[groups++] = size - 1 - i;
      }
    }
    int[] byOrdinal = new int[size];
    for (int ordinal = 0; ordinal < size; ordinal++) {
      out.scratch().checkAborted(ordinal);
      int symbol = next[Arrays.binarySearch(distinct, 0, groups, frequencies[ordinal])]++;
      byOrdinal[ordinal] = symbol;
      counts[symbol] = frequencies[ordinal];
    }
    return new Symbols(byOrdinal, counts);
  }

  /**
   * Chooses the common terms, and returns where each starts among their bytes and the last ends.
   */
  private int[] commonStarts(int[] ordinals, long[] counts) {
    int floor = out.scratch().granularity().bufferSize(MIN_COMMON_BITS_SHIFT);
    long budget = Math.clamp((long) (tokens * COMMON_BITS_PER_TOKEN), floor, MAX_COMMON_BITS);
    int[] starts = new int[1];
    int common = 0;
    long extra =
        Math.max(0, Math.min((long) (tokens * extraBitsPerToken), MAX_COMMON_BITS - budget));
    for (long covered = 0; common < size; covered += counts[common++]) {
      int length = terms.length(ordinals[common]);
      budget -= Byte.SIZE * length + CommonTerms.OVERHEAD_BITS;
      if (budget + (covered < TEXT_COVERAGE * tokens ? extra : 0) < 0
          && counts[common] <= RareTerms.MAX_FREQUENCY) {
        break;
      }
      starts = ArrayUtil.grow(starts, common + 2);
      starts[common + 1] = Math.addExact(starts[common], length);
    }
    return ArrayUtil.copyOfSubArray(starts, 0, common + 1);
  }
}
