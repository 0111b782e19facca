// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.GammaReader;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import java.util.Arrays;

/**
 * The statistics of every term by its ordinal, for a field that has no delegate to keep them.
 *
 * <pre>
 * Metadata = documents with tokens, the sum of all df, the group shift
 * Entry    = gamma(f), df - 1 in the width of min(f, documents with tokens) - 1
 * </pre>
 *
 * <p>f is a term's total frequency and df its number of documents, so a term that occurs once takes
 * one bit. Every 2<sup>{@value #GROUP_SHIFT}</sup>-th entry has a pointer.
 */
public final class OrdinalFrequencies {
  private static final int GROUP_SHIFT = 4;
  private static final int MAX_FETCHED_BYTES = 256;

  private final long tokens;
  private final int docCount;
  private final long sumDocFreq;
  private final int shift;
  private final Part entries;
  private final MonotoneArray pointers;

  /** Locates the statistics of {@code size} terms with so many tokens in all. */
  public OrdinalFrequencies(PartReader in, int size, long tokens, int maxDoc) throws IOException {
    this.tokens = tokens;
    docCount = in.intIn("the number of documents", 1, (int) Math.min(maxDoc, tokens));
    sumDocFreq = in.longIn("the number of postings", Math.max(size, docCount), tokens);
    shift = in.intIn("the group shift of the statistics", 0, GROUP_SHIFT);
    entries = in.part("entries");
    pointers = MonotoneArray.read(in, "pointers", Words.groups(size, shift));
  }

  /** Writes the statistics, given the number of documents of each symbol and of the field. */
  public static void write(
      VocabularyWriter.Symbols symbols, int[] docFreqs, int docCount, PartWriter out)
      throws IOException {
    int shift = out.sampleShift(GROUP_SHIFT);
    out.number(docCount);
    out.number(Arrays.stream(docFreqs).asLongStream().sum());
    out.number(shift);
    MonotoneArray.Writer pointers = new MonotoneArray.Writer(out);
    out.part(
        bits -> {
          for (int ordinal = 0; ordinal < docFreqs.length; ordinal++) {
            out.scratch().checkAborted(ordinal);
            if ((ordinal & ((1 << shift) - 1)) == 0) {
              pointers.add(bits.size());
            }
            int symbol = symbols.byOrdinal[ordinal];
            bits.writeGamma(symbols.counts[symbol]);
            bits.write(docFreqs[symbol] - 1L, width(symbols.counts[symbol], docCount));
          }
        });
    pointers.finish();
  }

  private static int width(long frequency, int docCount) {
    return Words.width(Math.min(frequency, docCount) - 1);
  }

  /** Returns the number of documents that have tokens. */
  public int docCount() {
    return docCount;
  }

  /** Returns the sum of the terms' numbers of documents. */
  public long sumDocFreq() {
    return sumDocFreq;
  }

  /** Returns a cursor for one thread. */
  public Cursor open(BitInput in) throws IOException {
    return new Cursor(in.fork(), in.fork());
  }

  /** Stands on one term, and is quickest for the next. */
  public final class Cursor {
    private final BitInput in;
    private final BitInput directory;
    private final GammaReader gamma;
    private int current = -1;
    private long frequency;

    /** Where the current entry's df starts, and its bits. */
    private long bit;

    private int width;

    private Cursor(BitInput in, BitInput directory) {
      this.in = in;
      this.directory = directory;
      this.gamma = new GammaReader(in);
    }

    /** Starts to fetch the entries from one term to another, or the first of them. */
    void prefetch(int from, int to) throws IOException {
      long first = pointers.get(directory, from >> shift);
      long bits = pointers.get(directory, to >> shift) - first;
      in.touch((entries.bit() + first) >>> 3, Math.clamp(bits >> 3, 1, MAX_FETCHED_BYTES));
    }

    private void seek(int ordinal) throws IOException {
      if (ordinal < current || ordinal >> shift != current >> shift) {
        bit = entries.bit() + pointers.get(directory, ordinal >> shift);
        width = 0;
        current = (ordinal >> shift << shift) - 1;
      }
      for (; current < ordinal; current++) {
        gamma.seek(bit + width);
        frequency = gamma.next();
        bit = gamma.bit();
        width = width(frequency, docCount);
      }
      if (frequency > tokens) {
        throw in.corrupt("term " + ordinal + " occurs " + frequency + " times in " + tokens);
      }
    }

    /** Returns the number of occurrences of a term. */
    public long totalTermFreq(int ordinal) throws IOException {
      seek(ordinal);
      return frequency;
    }

    /** Returns the number of documents that hold a term. */
    public int docFreq(int ordinal) throws IOException {
      seek(ordinal);
      return (int) Math.min(in.read(bit, width) + 1, docCount);
    }
  }
}
