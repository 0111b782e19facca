// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.rankselect.core.Unindexed;
import java.io.IOException;

/**
 * The statistics of the common terms, so that a phrase can be scored without seeking each of its
 * terms in the delegate. The total frequencies stand in reverse, which makes them rise.
 */
public final class TermFrequencies {
  private final Vocabulary vocabulary;
  private final int size;
  private final PackedArray docFreqs;
  private final MonotoneArray totals;

  /** Locates the statistics for a vocabulary. */
  public TermFrequencies(PartReader in, Vocabulary vocabulary) throws IOException {
    this.vocabulary = vocabulary;
    size = vocabulary.commonSize();
    docFreqs = PackedArray.read(in, "documents", size);
    totals = MonotoneArray.read(in, "occurrences", size);
  }

  /** Returns the number of documents that hold a common symbol. */
  public int docFreq(BitInput in, int symbol) throws IOException {
    return (int) docFreqs.get(in, symbol);
  }

  /** Returns the number of occurrences of a common symbol. */
  public long totalTermFreq(BitInput in, int symbol) throws IOException {
    return totals.get(in, size - 1L - symbol);
  }

  /** Returns the number of occurrences of every symbol, common or rare, for one thread. */
  public Unindexed.Counts counts(BitInput input) throws IOException {
    BitInput in = input.fork();
    Unindexed.Counts rare = vocabulary.rareCounts(in);
    return symbol -> symbol < size ? totalTermFreq(in, symbol) : rare.of(symbol);
  }

  /** Takes every token, in the order of the sequence. */
  public static final class Writer {
    private final long[] counts;

    /** By common symbol: its number of documents, above the last of them plus one. */
    private final long[] documents;

    /** Creates a writer for the symbols of a vocabulary. */
    public Writer(VocabularyWriter.Symbols symbols) {
      counts = symbols.counts;
      documents = new long[symbols.common];
    }

    /** Adds a token. */
    public void add(int symbol, int doc) {
      if (symbol < documents.length) {
        long entry = documents[symbol];
        long isNew = (long) ((int) entry - doc - 1) >>> 63;
        documents[symbol] = ((entry >>> 32) + isNew) << 32 | (doc + 1);
      }
    }

    /** Writes the statistics. */
    public void finish(PartWriter out) throws IOException {
      PackedArray.write(out, documents.length, symbol -> documents[symbol] >>> 32);
      MonotoneArray.Writer totals = new MonotoneArray.Writer(out);
      for (int symbol = documents.length - 1; symbol >= 0; symbol--) {
        totals.add(counts[symbol]);
      }
      totals.finish();
    }
  }
}
