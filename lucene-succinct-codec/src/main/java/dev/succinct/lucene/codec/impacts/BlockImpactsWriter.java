// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.impacts;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.sort.RecordSorter;
import dev.succinct.lucene.bits.sort.Records;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;

/** Takes postings by document, sorts their blocks by symbol, and writes {@link BlockImpacts}. */
public final class BlockImpactsWriter implements Closeable {
  private static final class Term {
    final Front block = new Front();
    final Front whole = new Front();
    int docFreq;
    int lastDoc;
  }

  private final PartWriter out;
  private final int maxDoc;
  private final int blockSize;

  /** A term in no more documents than this gets no entries. */
  private final int few;

  private final Term[] terms;

  /** A record has the symbol, the last document above the length of the front, and its bits. */
  private final RecordSorter sorter;

  private final ByteBuffersDataOutput bytes = ByteBuffersDataOutput.newResettableInstance();

  /** Creates a writer for symbols with the given counts, which never rise. */
  public BlockImpactsWriter(long[] counts, int maxDoc, PartWriter out) {
    this.out = out;
    this.maxDoc = maxDoc;
    blockSize = 1 << out.sampleShift(BlockImpacts.BLOCK_SHIFT);
    few = BlockImpacts.FEW_BLOCKS * blockSize;
    int size = 0;
    while (size < Math.min(counts.length, BlockImpacts.MAX_SYMBOLS) && counts[size] > few) {
      size++;
    }
    terms = new Term[size];
    Arrays.setAll(terms, symbol -> new Term());
    sorter = new RecordSorter(out.scratch(), true);
  }

  /** Adds a posting. A symbol's documents rise. */
  public void add(int symbol, int doc, int freq, long norm) throws IOException {
    if (symbol < terms.length) {
      Term term = terms[symbol];
      if (term.docFreq > 0 && (term.docFreq & (blockSize - 1)) == 0) {
        endBlock(symbol, term);
      }
      term.block.add(freq, norm);
      term.docFreq++;
      term.lastDoc = doc;
    }
  }

  private void endBlock(int symbol, Term term) throws IOException {
    addEntry(symbol, term.lastDoc, term.block);
    term.whole.addAll(term.block);
    term.block.clear();
  }

  private void addEntry(int symbol, int lastDoc, Front front) throws IOException {
    bytes.reset();
    BitOutput bits = new BitOutput(bytes);
    front.write(bits);
    bits.finish();
    sorter.add(
        symbol, (long) lastDoc << Integer.SIZE | bits.size(), new BytesRef(bytes.toArrayCopy()));
  }

  /** Writes the impacts. */
  public void finish() throws IOException {
    for (int symbol = 0; symbol < terms.length; symbol++) {
      if (terms[symbol].docFreq > few) {
        endBlock(symbol, terms[symbol]);
        addEntry(symbol, maxDoc, terms[symbol].whole);
      }
    }
    out.number(few);
    EliasFano.Writer keys = new EliasFano.Writer(out);
    MonotoneArray.Writer pointers = new MonotoneArray.Writer(out);
    Records entries = sorter.sort();
    out.part(
        bits -> {
          for (long done = 0; entries.next(); done++) {
            out.scratch().checkAborted(done);
            if (terms[(int) entries.key()].docFreq <= few) {
              continue;
            }
            int lastDoc = (int) (entries.value() >>> Integer.SIZE);
            keys.add(BlockImpacts.key((int) entries.key(), lastDoc, maxDoc));
            pointers.add(bits.size());
            BytesRef front = entries.extra();
            int at = front.offset;
            for (int left = (int) entries.value(); left > 0; left -= Byte.SIZE) {
              bits.write(front.bytes[at++] & 0xFF, Math.min(left, Byte.SIZE));
            }
          }
        });
    keys.finish();
    pointers.finish();
  }

  @Override
  public void close() throws IOException {
    sorter.close();
  }
}
