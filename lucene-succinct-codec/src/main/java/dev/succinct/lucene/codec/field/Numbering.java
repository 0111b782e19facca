// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import java.io.IOException;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a wrapping reader numbers a field's documents as the segment does.
 *
 * <p>No class says so, and a wrapper that sorts documents forwards attributes like any other. So
 * the wrapper is asked for postings, and is given a list of all documents from below. If that very
 * list comes out on top, the proof is done. Otherwise each document must come out under its own
 * number at the moment when it goes in, which takes one step a document.
 *
 * <p>A proof is kept under the reader's core cache key, by which Lucene's query cache shares
 * document numbers too. A server that wraps its readers anew for each request thus pays once a
 * segment. A reader without a key pays once itself.
 */
final class Numbering {
  private final Set<Object> proven =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /**
   * Returns whether the reader's document numbers are those of the segment.
   *
   * @param terms an unpositioned dictionary from the reader, which this uses up
   * @param bottom the attribute of that dictionary
   */
  boolean isKeptBy(LeafReader reader, TermsEnum terms, FieldAttribute bottom) throws IOException {
    IndexReader.CacheHelper core = reader.getCoreCacheHelper();
    Object key = core == null ? reader : core.getKey();
    if (proven.contains(key)) {
      return true;
    } else if (terms.next() == null) {
      return false;
    }
    Probe probe = new Probe(reader.maxDoc());
    bottom.substitute(probe);
    try {
      PostingsEnum top = terms.postings(null, PostingsEnum.NONE);
      if (top != probe && !probe.movesInStepWith(top)) {
        return false;
      }
    } catch (OutOfStep e) {
      return false;
    } finally {
      bottom.substitute(null);
    }
    proven.add(key);
    return true;
  }

  /** Stops a wrapper that reads ahead, before it has sorted or stored what is no term's list. */
  private static final class OutOfStep extends RuntimeException {
    private static final long serialVersionUID = 1;

    OutOfStep() {
      super("a reader that reorders postings cannot use the sequence", null, false, false);
    }
  }

  /** Every document of the segment, let out one at a time. */
  private static final class Probe extends PostingsEnum {
    private final int maxDoc;
    private int doc = -1;
    private int due = -1;

    Probe(int maxDoc) {
      this.maxDoc = maxDoc;
    }

    boolean movesInStepWith(DocIdSetIterator top) throws IOException {
      for (due = 0; due < maxDoc; due++) {
        if (top.nextDoc() != due || doc != due) {
          return false;
        }
      }
      return true;
    }

    @Override
    public int advance(int target) {
      if (target != due) {
        throw new OutOfStep();
      }
      doc = target;
      return doc;
    }

    @Override
    public int nextDoc() {
      return advance(doc + 1);
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public long cost() {
      return maxDoc;
    }

    @Override
    public int freq() {
      return 1;
    }

    @Override
    public int nextPosition() {
      return -1;
    }

    @Override
    public int startOffset() {
      return -1;
    }

    @Override
    public int endOffset() {
      return -1;
    }

    @Override
    public @Nullable BytesRef getPayload() {
      return null;
    }
  }
}
