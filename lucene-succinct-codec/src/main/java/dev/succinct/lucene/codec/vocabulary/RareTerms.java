// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The terms of the last symbols, in a {@link Dictionary}.
 *
 * <p>Symbols are ordered by falling frequency f and then by ordinal, so the keys (F - f) σ +
 * ordinal rise with the symbol, and one Elias-Fano list of them maps both ways. F is the highest
 * frequency of a rare term. The way from a term takes its frequency, which the delegate or the
 * {@link OrdinalFrequencies} know.
 */
final class RareTerms {
  /** More frequent terms are always common, which keeps keys far below 2<sup>63</sup>. */
  static final int MAX_FREQUENCY = 1 << 20;

  private final int firstSymbol;
  private final int vocabularySize;
  final int maxFrequency;
  final Dictionary dictionary;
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
    private final BitInput in;
    private @Nullable DictionaryCursor terms;
    private final EliasFano.Cursor keyCursor;

    Lookup(BitInput in) throws IOException {
      this.in = in;
      keyCursor = keys.open(in);
    }

    private DictionaryCursor terms() throws IOException {
      if (terms == null) {
        terms = new DictionaryCursor(dictionary, in);
      }
      return terms;
    }

    BytesRef term(int symbol) throws IOException {
      return terms()
          .term(Math.floorMod(keyCursor.get(symbol - (long) firstSymbol), vocabularySize));
    }

    long frequency(int symbol) throws IOException {
      return Math.max(
          1, maxFrequency - keyCursor.get(symbol - (long) firstSymbol) / vocabularySize);
    }

    /** Returns the ordinal of any term, or a negative number. */
    int ordinal(BytesRef term, OrdinalFrequencies.@Nullable Cursor statistics) throws IOException {
      return terms().ordinal(term, statistics);
    }

    /** Returns the number of all terms, common ones too, that sort before some bytes. */
    int rank(BytesRef term) throws IOException {
      int ordinal = ordinal(term, null);
      return ordinal < 0 ? -1 - ordinal : ordinal;
    }

    /** Returns any term by its ordinal, valid until the next call. */
    BytesRef termAt(int ordinal) throws IOException {
      return terms().term(ordinal);
    }

    /** Fills in the symbols of the rare terms among those from an ordinal on. */
    void symbols(int from, int[] byOrdinal) throws IOException {
      // Each round takes the run of one frequency, and the key after it leads to the next.
      for (long floor = from, index = 0; byOrdinal.length > 0; ) {
        long key = floor;
        for (index = Math.max(index, keyCursor.rank(floor)); index < keys.size(); index++) {
          key = keyCursor.get(index);
          if (key < floor || key - floor >= byOrdinal.length) {
            break;
          }
          byOrdinal[(int) (key - floor)] = firstSymbol + (int) index;
        }
        if (index >= keys.size() || key < floor) {
          return;
        }
        floor = Math.max(floor + vocabularySize, key - key % vocabularySize + from);
      }
    }

    /** Returns the symbol of the rare term with the given ordinal and frequency. */
    int symbol(int ordinal, long frequency) throws IOException {
      return firstSymbol
          + (int) keyCursor.rank(key(maxFrequency, frequency, vocabularySize, ordinal));
    }
  }
}
