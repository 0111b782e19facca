// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.rankselect.core.Unindexed;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Maps terms to symbols and back. Symbols are ordered by falling frequency, then by term bytes.
 *
 * <p>The {@link CommonTerms} cover most tokens and answer in a few loads. The {@link RareTerms} are
 * most of the vocabulary; they cost a few bytes each, and the decoding of a short bucket.
 *
 * <p>The rare terms' {@link Dictionary} has every term, so it serves a field without a delegate as
 * the term dictionary. Such a field has one even if no term is rare.
 */
public final class Vocabulary {
  private final int size;
  private final CommonTerms common;
  private final @Nullable RareTerms rare;
  private final @Nullable Dictionary dictionary;

  /** Locates a vocabulary of {@code size} terms, which is {@code alone} if it has no delegate. */
  public Vocabulary(PartReader in, int size, boolean alone) throws IOException {
    this.size = size;
    common = in.leaf("common terms", () -> new CommonTerms(in, size));
    rare = common.size() == size ? null : new RareTerms(in, common.size(), size);
    if (rare != null) {
      dictionary = rare.dictionary;
    } else {
      dictionary = alone ? in.leaf("dictionary", () -> new Dictionary(in, size)) : null;
    }
  }

  /** Returns the number of common terms, which have the first symbols. */
  public int commonSize() {
    return common.size();
  }

  /** Returns a cursor for one thread, over the delegate's terms for this field. */
  public Cursor open(BitInput in, Terms delegate) throws IOException {
    return new Cursor(in.fork(), delegate, null);
  }

  /** Returns a cursor for one thread, for a field without a delegate. */
  public Cursor open(BitInput in, OrdinalFrequencies frequencies) throws IOException {
    return new Cursor(in.fork(), null, frequencies);
  }

  /** Returns the terms in byte order, for a field without a delegate. */
  public DictionaryWalk walk(BitInput in) throws IOException {
    return new DictionaryWalk(Objects.requireNonNull(dictionary), in);
  }

  /** Returns the frequencies of the rare symbols, for one thread. */
  Unindexed.Counts rareCounts(BitInput in) throws IOException {
    return rare == null ? symbol -> 0 : rare.new Lookup(in)::frequency;
  }

  /** Looks up terms and symbols. */
  public final class Cursor {
    private final BitInput in;
    private final @Nullable Terms delegate;
    private final @Nullable OrdinalFrequencies frequencies;

    private final BytesRef spare = new BytesRef(32);
    private final MonotoneArray.Span span = new MonotoneArray.Span();
    private RareTerms.@Nullable Lookup rareLookup;
    private @Nullable TermsEnum delegateCursor;
    private OrdinalFrequencies.@Nullable Cursor frequencyCursor;

    private Cursor(
        BitInput in, @Nullable Terms delegate, @Nullable OrdinalFrequencies frequencies) {
      this.frequencies = frequencies;
      this.in = in;
      this.delegate = delegate;
    }

    private RareTerms.Lookup rare() throws IOException {
      if (rareLookup == null) {
        rareLookup = Objects.requireNonNull(rare).new Lookup(in);
      }
      return rareLookup;
    }

    /** Returns whether a symbol is one of the common terms. */
    public boolean isCommon(int symbol) {
      return symbol < commonSize();
    }

    /** Returns the symbol of a term if it is a common one, else -1. */
    public int commonSymbol(BytesRef term) throws IOException {
      int symbol = common.symbol(in, term, span, spare);
      if (symbol >= common.size()) {
        throw in.corrupt("term " + term + " has symbol " + symbol + " of " + common.size());
      }
      return symbol;
    }

    /** Returns the symbol of a term, or -1 if the field lacks it. */
    public int symbol(BytesRef term) throws IOException {
      int symbol = commonSymbol(term);
      if (symbol >= 0 || rare == null) {
        return symbol;
      } else if (frequencies == null) {
        if (delegateCursor == null) {
          delegateCursor = Objects.requireNonNull(delegate).iterator();
        }
        return delegateCursor.seekExact(term)
            ? rareSymbol(term, delegateCursor.totalTermFreq())
            : -1;
      }
      if (frequencyCursor == null) {
        frequencyCursor = frequencies.open(in);
      }
      int ordinal = rare().ordinal(term, frequencyCursor);
      return ordinal < 0 ? -1 : rareSymbol(term, ordinal, frequencyCursor.totalTermFreq(ordinal));
    }

    /** Returns the symbol of a term that the delegate has with the given total frequency. */
    public int symbol(BytesRef term, long frequency) throws IOException {
      int symbol = commonSymbol(term);
      return symbol >= 0 ? symbol : rareSymbol(term, frequency);
    }

    /** As {@link #symbol(BytesRef, long)}, for a term that is known not to be common. */
    public int rareSymbol(BytesRef term, long frequency) throws IOException {
      return rareSymbol(term, rare == null ? -1 : rare().ordinal(term, null), frequency);
    }

    /** Returns the symbol of a term whose ordinal and total frequency are known. */
    public int symbol(BytesRef term, int ordinal, long frequency) throws IOException {
      int symbol = rare == null || frequency >= rare.maxFrequency ? commonSymbol(term) : -1;
      return symbol >= 0 ? symbol : rareSymbol(term, ordinal, frequency);
    }

    private int rareSymbol(BytesRef term, int ordinal, long frequency) throws IOException {
      int symbol = rare == null || ordinal < 0 ? -1 : rare().symbol(ordinal, frequency);
      if (symbol < 0 || symbol >= size) {
        throw in.corrupt("term " + term + " has postings but no symbol");
      }
      return symbol;
    }

    /**
     * Returns the symbols of the terms that start with some text, in any order; or null if they are
     * more than {@code max}.
     */
    public int @Nullable [] symbolsWithPrefix(BytesRef prefix, int max) throws IOException {
      return rare == null
          ? PrefixSymbols.list(prefix, max, this, size)
          : PrefixSymbols.list(prefix, max, this, rare());
    }

    /** Returns the term of a symbol. The bytes are the caller's to keep. */
    public BytesRef term(int symbol) throws IOException {
      return symbol >= 0 && symbol < common.size()
          ? common.term(in, symbol, span, new BytesRef())
          : BytesRef.deepCopyOf(borrowTerm(symbol));
    }

    /** Returns the term of a symbol, in bytes that are valid until this cursor is used again. */
    public BytesRef borrowTerm(int symbol) throws IOException {
      if (symbol < 0 || symbol >= size) {
        throw in.corrupt("symbol " + symbol + " of " + size);
      }
      return symbol < common.size() ? common.term(in, symbol, span, spare) : rare().term(symbol);
    }
  }
}
