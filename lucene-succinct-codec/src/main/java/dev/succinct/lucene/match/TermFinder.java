// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import java.io.IOException;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOBooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds terms and their statistics in a segment, for one thread. Where no wrapper has a say, a
 * common term comes from the vocabulary's hash table, and the dictionary is not opened for it
 * unless its postings are needed.
 */
final class TermFinder {
  /**
   * A term that the segment has.
   *
   * @param state its place in the dictionary; null for a common term
   * @param symbol its symbol if it is a common term, else -1
   */
  record Entry(@Nullable TermState state, int symbol, int docFreq, long totalTermFreq) {}

  private final Terms field;
  private @Nullable FieldCursor cursor;
  private @Nullable TermsEnum dictionary;
  private @Nullable IOBooleanSupplier seek;
  private int symbol;

  TermFinder(Terms field) {
    this.field = field;
  }

  /** Creates a finder that shares a cursor on the field. */
  TermFinder(SuccinctTerms field, FieldCursor cursor) {
    this.field = field;
    this.cursor = cursor;
  }

  /** Returns the one cursor that this finder opens on the field. */
  FieldCursor cursor(SuccinctTerms terms) throws IOException {
    if (cursor == null) {
      cursor = terms.cursor();
    }
    return cursor;
  }

  private TermsEnum dictionary() throws IOException {
    if (dictionary == null) {
      dictionary = field.iterator();
    }
    return dictionary;
  }

  /** Starts to look for a term. */
  void prepare(BytesRef term) throws IOException {
    symbol =
        field instanceof SuccinctTerms ours ? cursor(ours).vocabulary().commonSymbol(term) : -1;
    seek = symbol < 0 ? dictionary().prepareSeekExact(term) : null;
  }

  /** Returns the term that was prepared, or null if the segment lacks it. */
  @Nullable Entry find() throws IOException {
    if (symbol >= 0 && cursor != null) {
      return new Entry(null, symbol, cursor.docFreq(symbol), cursor.totalTermFreq(symbol));
    } else if (seek == null || !seek.get()) {
      return null;
    }
    TermsEnum found = dictionary();
    return new Entry(found.termState(), -1, found.docFreq(), found.totalTermFreq());
  }

  /** Returns the dictionary, on a term that was found by this or another finder. */
  TermsEnum seek(BytesRef term, Entry entry) throws IOException {
    TermsEnum terms = dictionary();
    if (entry.state != null) {
      terms.seekExact(term, entry.state);
    } else if (!terms.seekExact(term)) {
      throw cursor((SuccinctTerms) field).corrupt("term " + term + " has a symbol but no postings");
    }
    return terms;
  }
}
