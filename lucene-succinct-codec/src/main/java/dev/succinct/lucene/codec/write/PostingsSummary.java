// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.write;

import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.codec.impacts.BlockImpactsWriter;
import dev.succinct.lucene.codec.tokens.DocumentMap;
import dev.succinct.lucene.codec.vocabulary.OrdinalFrequencies;
import dev.succinct.lucene.codec.vocabulary.VocabularyWriter;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.Chunks;
import java.io.IOException;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.jspecify.annotations.Nullable;

/**
 * Writes what a field without a delegate needs beside its sequence: every term's statistics, and
 * the frequent terms' impacts. One pass over the symbols finds each document's postings.
 */
final class PostingsSummary implements Chunks.Consumer {
  private final DocumentMap.Writer documents;
  private final long length;
  private final @Nullable NumericDocValues norms;
  private final BlockImpactsWriter impacts;
  private final int[] docFreqs;

  /** By symbol, its frequency in the current document; and the symbols that have one. */
  private final int[] freqs;

  private int[] present = IntsRef.EMPTY_INTS;
  private int presentCount;

  /** The current document, counted among those with tokens. */
  private int entry;

  private PostingsSummary(
      Sequence sequence,
      DocumentMap.Writer documents,
      @Nullable NumericDocValues norms,
      BlockImpactsWriter impacts) {
    this.documents = documents;
    this.length = sequence.length();
    this.norms = norms;
    this.impacts = impacts;
    docFreqs = new int[sequence.alphabetSize()];
    freqs = new int[sequence.alphabetSize()];
  }

  static void write(
      Sequence sequence,
      VocabularyWriter.Symbols symbols,
      DocumentMap.Writer documents,
      @Nullable NumericDocValues norms,
      int maxDoc,
      PartWriter out)
      throws IOException {
    try (BlockImpactsWriter impacts = new BlockImpactsWriter(symbols.counts, maxDoc, out)) {
      PostingsSummary summary = new PostingsSummary(sequence, documents, norms, impacts);
      Chunks.forEach(sequence, out.scratch(), summary);
      OrdinalFrequencies.write(symbols, summary.docFreqs, documents.size(), out);
      impacts.finish();
    }
  }

  @Override
  public void accept(long from, int[] symbols, int count) throws IOException {
    present = ArrayUtil.grow(present, presentCount + count);
    for (int k = 0; k < count; ) {
      long end = entry + 1 < documents.size() ? documents.start(entry + 1) : length;
      for (int stop = (int) Math.min(count, end - from); k < stop; k++) {
        present[presentCount] = symbols[k];
        presentCount += (freqs[symbols[k]]++ - 1) >>> 31;
      }
      if (from + k == end) {
        endDocument(documents.doc(entry++));
      }
    }
  }

  private void endDocument(int doc) throws IOException {
    long norm = norms != null && norms.advanceExact(doc) ? norms.longValue() : 1;
    for (int k = 0; k < presentCount; k++) {
      int symbol = present[k];
      docFreqs[symbol]++;
      impacts.add(symbol, doc, freqs[symbol], norm);
      freqs[symbol] = 0;
    }
    presentCount = 0;
  }
}
