// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.BytesRef;

/** Gives each term of a corpus one <em>id</em>, whatever its symbols in the segments are. */
public sealed interface Lexicon extends Accountable permits GrowingLexicon, LoadedLexicon {
  /** Returns a number above every id. */
  int bound() throws IOException;

  /** Returns whether ids rise with the bytes of their terms. */
  boolean isOrdered();

  /** Replaces the first {@code count} of a segment's symbols by their ids. */
  void toIds(Segment segment, int[] symbols, int count) throws IOException;

  /** Returns a copy of the term that has an id. */
  BytesRef term(int id) throws IOException;

  /** Returns {@link #frequency} if that takes no search, and else -1. */
  long knownFrequency(int id) throws IOException;

  /** Returns how often the term with an id occurs in live documents. */
  long frequency(int id) throws IOException;

  /** Adds a segment's counts to a tally by id: wholly, or after a time-out not at all. */
  default void add(Segment segment, Tally bySymbol, Tally byId) throws IOException {
    int[] keys = new int[bySymbol.size()];
    Arrays.setAll(keys, bySymbol::key);
    toIds(segment, keys, keys.length);
    byId.reserve(keys.length);
    for (int k = 0; k < keys.length; k++) {
      byId.add(keys[k], bySymbol.count(k));
    }
  }
}
