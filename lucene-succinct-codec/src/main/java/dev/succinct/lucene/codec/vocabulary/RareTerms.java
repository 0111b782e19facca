// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * The terms of the last symbols, in a {@link Dictionary}.
 *
 * <p>Symbols are ordered by falling frequency f and then by ordinal, so the keys (F - f) σ +
 * ordinal rise with the symbol, and one Elias-Fano list of them maps both ways. F is the highest
 * frequency of a rare term. No frequency is stored: the delegate knows it.
 */
final class RareTerms {
  /** More frequent terms are always common, which keeps keys far below 2<sup>63</sup>. */
  static final int MAX_FREQUENCY = 1 << 20;

  private final int firstSymbol;
  private final int vocabularySize;
  private final int maxFrequency;
  private final Dictionary dictionary;
  private final EliasFano keys;

  RareTerms(PartReader in, int firstSymbol, int vocabularySize) throws IOException {
    this.firstSymbol = firstSymbol;
    this.vocabularySize = vocabularySize;
    maxFrequency = in.intIn("the frequency of rare terms", 1, MAX_FREQUENCY);
    dictionary = in.leaf("dictionary", () -> new Dictionary(in, vocabularySize));
    keys = EliasFano.read(in, "rare terms' ordinals", vocabularySize - firstSymbol);
  }

  static long key(long maxFrequency, long frequency, int vocabularySize, int ordinal) {
    return (maxFrequency - frequency) * vocabularySize + ordinal;
  }

  /** Looks terms up, for one thread. */
  final class Lookup {
    private final DictionaryCursor terms;
    private final EliasFano.Cursor keyCursor;

    Lookup(BitInput in) throws IOException {
      terms = new DictionaryCursor(dictionary, in);
      keyCursor = keys.open(in);
    }

    BytesRef term(int symbol) throws IOException {
      return terms.term(Math.floorMod(keyCursor.get(symbol - (long) firstSymbol), vocabularySize));
    }

    /** Returns the symbol of a rare term with the given frequency, or -1. */
    int symbol(BytesRef term, long frequency) throws IOException {
      int ordinal = terms.ordinal(term);
      long key = key(maxFrequency, frequency, vocabularySize, ordinal);
      return ordinal < 0 ? -1 : firstSymbol + (int) keyCursor.rank(key);
    }
  }
}
