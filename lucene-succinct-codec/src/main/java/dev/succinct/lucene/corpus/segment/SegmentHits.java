// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The hits of a term or phrase in the live documents of a segment. A hit is the offset of its first
 * token. Arguments are not checked, and a document passed to a method must be live.
 */
public abstract sealed class SegmentHits permits TermHits, PhraseHits {
  final Segment segment;
  final List<BytesRef> terms;
  final int[] symbols;
  private @Nullable HitWalk shared;

  SegmentHits(Segment segment, List<BytesRef> terms, int[] symbols) {
    this.segment = segment;
    this.terms = terms;
    this.symbols = symbols;
  }

  /**
   * Looks up a phrase whose terms are ordered by position, from 0, and then by bytes.
   *
   * @return null if the segment lacks one of the terms
   */
  public static @Nullable SegmentHits find(Segment segment, List<BytesRef> terms, int[] positions)
      throws IOException {
    int[] symbols = new int[terms.size()];
    for (int k = 0; k < symbols.length; k++) {
      symbols[k] = segment.quickSymbol(terms.get(k));
    }
    for (int k = 0; k < symbols.length; k++) {
      symbols[k] = symbols[k] < 0 ? segment.slowSymbol(terms.get(k)) : symbols[k];
      if (symbols[k] < 0) {
        return null;
      }
    }
    return symbols.length == 1
        ? new TermHits(segment, terms, symbols)
        : new PhraseHits(segment, terms, symbols, positions);
  }

  /** Returns the segment. */
  public final Segment segment() {
    return segment;
  }

  /** Returns a new walk, which stands before the first document. */
  public abstract HitWalk walk() throws IOException;

  /** Returns a walk for callers that finish with it before any other code can run. */
  public final HitWalk sharedWalk() throws IOException {
    if (shared == null) {
      shared = walk();
    }
    return shared;
  }

  /** Returns the number of hits. */
  public abstract long count() throws IOException;

  /** Returns about as many as there are hits, if that takes no search, and else 0. */
  long expectedCount() throws IOException {
    return 0;
  }

  /** Returns the number of documents that have a hit. */
  public abstract int documents() throws IOException;

  /** Returns the number of hits in the documents {@code [from, to)}. */
  public abstract long countInDocuments(int from, int to) throws IOException;

  /** Returns the number of a document's hits that start at the positions {@code [from, to)}. */
  public abstract int count(int doc, int from, int to) throws IOException;

  /** Returns the hit that has {@code k} before it, or null if there is none. */
  public abstract @Nullable Span select(long k) throws IOException;

  /** Replaces rising offsets of live tokens by the number of hits before each. */
  public abstract void rank(long[] offsets) throws IOException;
}
