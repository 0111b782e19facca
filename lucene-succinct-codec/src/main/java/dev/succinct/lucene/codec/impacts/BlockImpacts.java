// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.impacts;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.GammaReader;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;
import org.apache.lucene.index.FreqAndNormBuffer;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * The impacts of the frequent terms, with which a top-k search skips most of their documents.
 *
 * <p>A term's documents are cut into blocks of 2<sup>{@value #BLOCK_SHIFT}</sup>. If there are more
 * than {@value #FEW_BLOCKS}, each block has an entry, and one more entry covers the whole term. An
 * entry is a {@link Front} behind a pointer. Its key is symbol × (maxDoc + 1) + the block's last
 * document, or + maxDoc for the whole term, so one rank in the list of keys finds the block of any
 * document.
 *
 * <pre>
 * BlockImpacts = the most documents of a term without entries, the fronts,
 *                EliasFano(keys), MonotoneArray(pointers)
 * </pre>
 */
public final class BlockImpacts {
  static final int BLOCK_SHIFT = 6;
  static final int FEW_BLOCKS = 4;

  /** Only so many of the first symbols have entries, which bounds the writer's heap. */
  static final int MAX_SYMBOLS = 1 << 16;

  private final int maxDoc;
  private final int few;
  private final Part fronts;
  private final EliasFano keys;
  private final MonotoneArray pointers;

  /** Locates the impacts of a field with so many tokens. */
  public BlockImpacts(PartReader in, long tokens, int maxDoc) throws IOException {
    this.maxDoc = maxDoc;
    few = in.intIn("the documents of a term without impacts", 1, FEW_BLOCKS << BLOCK_SHIFT);
    fronts = in.part("fronts");
    keys = EliasFano.read(in, "keys", 2 * tokens);
    pointers = MonotoneArray.read(in, "pointers", keys.size());
  }

  static long key(int symbol, int doc, int maxDoc) {
    return symbol * (maxDoc + 1L) + doc;
  }

  /** Returns the impacts of a term, for one thread. */
  public Cursor open(BitInput in, int symbol, int docFreq, long totalTermFreq) throws IOException {
    return new Cursor(in, symbol, docFreq, totalTermFreq);
  }

  /** Level 0 is a block, and level 1 the whole term. Past the last block, only that is left. */
  public final class Cursor extends Impacts {
    private final BitInput in;
    private final EliasFano.Cursor keyCursor;
    private final GammaReader gamma;
    private final long firstKey;
    private final int docFreq;
    private final FreqAndNormBuffer block = new FreqAndNormBuffer();
    private final FreqAndNormBuffer whole = new FreqAndNormBuffer();
    private final long wholeEntry;
    private long entry;
    private int upTo = -1;

    private Cursor(BitInput input, int symbol, int docFreq, long totalTermFreq) throws IOException {
      this.in = input.fork();
      this.keyCursor = keys.open(in);
      this.gamma = new GammaReader(in);
      this.firstKey = key(symbol, 0, maxDoc);
      this.docFreq = docFreq;
      wholeEntry = docFreq > few ? keyCursor.rank(firstKey + maxDoc) : keys.size();
      if (wholeEntry < keys.size() && keyCursor.get(wholeEntry) == firstKey + maxDoc) {
        read(wholeEntry, whole);
      } else {
        // Every other document holds the term at least once.
        whole.add(Math.clamp(totalTermFreq - docFreq + 1, 1, Integer.MAX_VALUE), 1L);
        upTo = DocIdSetIterator.NO_MORE_DOCS;
      }
    }

    private void read(long index, FreqAndNormBuffer target) throws IOException {
      gamma.seek(fronts.bit() + pointers.get(in, index));
      Front.read(in, gamma, docFreq, target);
    }

    /** Moves on to the first block that ends at or after {@code target}. */
    public void advance(int target) throws IOException {
      if (target <= upTo) {
        return;
      }
      entry = upTo >= 0 && target == upTo + 1 ? entry + 1 : keyCursor.rank(firstKey + target);
      if (entry >= wholeEntry) {
        upTo = DocIdSetIterator.NO_MORE_DOCS;
      } else {
        upTo = Math.clamp(keyCursor.get(entry) - firstKey, target, DocIdSetIterator.NO_MORE_DOCS);
        read(entry, block);
      }
    }

    @Override
    public int numLevels() {
      return upTo == DocIdSetIterator.NO_MORE_DOCS ? 1 : 2;
    }

    @Override
    public int getDocIdUpTo(int level) {
      return level == 0 ? upTo : DocIdSetIterator.NO_MORE_DOCS;
    }

    @Override
    public FreqAndNormBuffer getImpacts(int level) {
      return level + 1 < numLevels() ? block : whole;
    }
  }
}
