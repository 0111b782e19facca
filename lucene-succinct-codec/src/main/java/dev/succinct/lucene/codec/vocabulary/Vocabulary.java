// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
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
 */
public final class Vocabulary {
  private final int size;
  private final CommonTerms common;
  private final @Nullable RareTerms rare;

  /** Locates a vocabulary of {@code size} terms. */
  public Vocabulary(PartReader in, int size) throws IOException {
    this.size = size;
    common = in.leaf("common terms", () -> new CommonTerms(in, size));
    rare = common.size() == size ? null : new RareTerms(in, common.size(), size);
  }

  int commonSize() {
    return common.size();
  }

  /** Returns a cursor for one thread, over the delegate's terms for this field. */
  public Cursor open(BitInput in, Terms delegate) throws IOException {
    return new Cursor(in.fork(), delegate);
  }

  /** Looks up terms and symbols. */
  public final class Cursor {
    private final BitInput in;
    private final Terms delegate;

    private final BytesRef spare = new BytesRef(32);
    private final MonotoneArray.Span span = new MonotoneArray.Span();
    private RareTerms.@Nullable Lookup rareLookup;
    private @Nullable TermsEnum dictionary;

    private Cursor(BitInput in, Terms delegate) {
      this.in = in;
      this.delegate = delegate;
    }

    private RareTerms.Lookup rare() throws IOException {
      if (rareLookup == null) {
        rareLookup = Objects.requireNonNull(rare).new Lookup(in);
      }
      return rareLookup;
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
      }
      if (dictionary == null) {
        dictionary = delegate.iterator();
      }
      return dictionary.seekExact(term) ? rareSymbol(term, dictionary.totalTermFreq()) : -1;
    }

    /** Returns the symbol of a term that the delegate has with the given total frequency. */
    public int symbol(BytesRef term, long frequency) throws IOException {
      int symbol = commonSymbol(term);
      return symbol >= 0 ? symbol : rareSymbol(term, frequency);
    }

    /** As {@link #symbol(BytesRef, long)}, for a term that is known not to be common. */
    public int rareSymbol(BytesRef term, long frequency) throws IOException {
      int symbol = rare == null ? -1 : rare().symbol(term, frequency);
      if (symbol < 0 || symbol >= size) {
        throw in.corrupt("term " + term + " has postings but no symbol");
      }
      return symbol;
    }

    /** Returns the term of a symbol. The bytes are the caller's to keep. */
    public BytesRef term(int symbol) throws IOException {
      if (symbol < 0 || symbol >= size) {
        throw in.corrupt("symbol " + symbol + " of " + size);
      } else if (symbol < common.size()) {
        return common.term(in, symbol, span, new BytesRef());
      }
      return BytesRef.deepCopyOf(rare().term(symbol));
    }
  }
}
