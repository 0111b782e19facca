// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import dev.succinct.lucene.codec.field.SuccinctTerms;
import dev.succinct.lucene.codec.field.SymbolWalk;
import dev.succinct.lucene.codec.vocabulary.Vocabulary;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Leads from terms to a segment's symbols and back, as far as its reader allows. It uses the
 * dictionaries on disk until it is given a {@link LoadedLexicon}.
 */
final class SegmentWords {
  private static final int SHOWN = 1;
  private static final int HIDDEN = 2;

  /**
   * What a seek costs, where loading an entry of the vocabulary costs 1 and so does decoding one.
   */
  private static final int COST_OF_SEEK = 5;

  private final Segment segment;

  /** Whether the reader shows our own terms, and not a wrapper that might hide some. */
  private final boolean bare;

  private @Nullable SymbolNotes visibility;
  private @Nullable SymbolNotes prefixes;
  private @Nullable LoadedLexicon loaded;
  private int number;
  private long work;

  /** The dictionary, and the term that it stands on if that is known. */
  private @Nullable TermsEnum dictionary;

  private @Nullable BytesRef sought;

  SegmentWords(Segment segment, Terms terms) {
    this.segment = segment;
    this.bare = terms instanceof SuccinctTerms;
  }

  boolean isBare() {
    return bare;
  }

  /** Returns the number of symbols, which is 0 without a sequence. */
  int size() throws IOException {
    return segment.hasSequence() ? segment.field().vocabularySize() : 0;
  }

  /** Returns what the dictionaries on disk have cost since {@link #walk}. */
  long work() {
    return work;
  }

  /** Returns every term of a bare segment. */
  SymbolWalk walk() throws IOException {
    work = 0;
    return new SymbolWalk(segment.terms().iterator(), segment.field());
  }

  /** From now on answers from a lexicon, in which this segment has a number. */
  void use(LoadedLexicon lexicon, int numberThere) {
    loaded = lexicon;
    number = numberThere;
    prefixes = null;
  }

  /** Drops the dictionary, which belongs to the thread that opened it. */
  void release() {
    dictionary = null;
    sought = null;
  }

  /**
   * Returns the reader's dictionary on a term, valid until the next call, or null. The term's bytes
   * must not change.
   */
  @Nullable TermsEnum seek(BytesRef term) throws IOException {
    segment.ensureOpen();
    if (dictionary == null) {
      dictionary = segment.terms().iterator();
    }
    if (!term.equals(sought)) {
      sought = null;
      work += COST_OF_SEEK;
      if (!dictionary.seekExact(term)) {
        return null;
      }
      sought = term;
    }
    return dictionary;
  }

  /** Returns the symbol of a term if it is found without a seek, else -1. */
  int quickSymbol(BytesRef term) throws IOException {
    if (loaded != null) {
      return loaded.symbol(number, term);
    }
    return bare ? segment.field().vocabulary().commonSymbol(term) : -1;
  }

  /** Returns the symbols of terms, or null if the reader lacks one. */
  int @Nullable [] symbols(List<BytesRef> wanted) throws IOException {
    int[] symbols = new int[wanted.size()];
    for (int k = 0; k < symbols.length; k++) {
      symbols[k] = symbol(wanted.get(k));
      if (symbols[k] < 0) {
        return null;
      }
    }
    return symbols;
  }

  /** Returns the symbol of a term whose bytes will not change, or -1 if the reader lacks it. */
  int symbol(BytesRef term) throws IOException {
    int symbol = quickSymbol(term);
    return symbol >= 0 || loaded != null ? symbol : slowSymbol(term);
  }

  private int slowSymbol(BytesRef term) throws IOException {
    TermsEnum found = seek(term);
    if (found == null) {
      return -1;
    }
    Vocabulary.Cursor vocabulary = segment.field().vocabulary();
    int symbol =
        bare ? vocabulary.rareSymbol(term, found.totalTermFreq()) : vocabulary.symbol(term);
    if (symbol < 0) {
      throw new IllegalArgumentException(
          "the reader shows the term " + Term.toString(term) + ", which was not indexed");
    }
    return symbol;
  }

  /** Returns a copy of a symbol's term. */
  BytesRef term(int symbol) throws IOException {
    if (loaded != null) {
      return loaded.term(loaded.id(number, symbol));
    }
    work++;
    return segment.field().vocabulary().term(symbol);
  }

  /** Returns copies of the terms of {@code symbols[0, count)}. */
  BytesRef[] terms(int[] symbols, int count) throws IOException {
    if (loaded != null) {
      return loaded.terms(number, symbols, count);
    }
    BytesRef[] terms = new BytesRef[count];
    for (int k = 0; k < count; k++) {
      terms[k] = term(symbols[k]);
    }
    return terms;
  }

  /** Returns whether the reader has a symbol's term. No other may reach the caller. */
  boolean shows(int symbol) throws IOException {
    if (bare) {
      return true;
    } else if (visibility == null) {
      visibility = new SymbolNotes(size());
    }
    if (visibility.get(symbol) == 0) {
      visibility.set(symbol, seek(term(symbol)) == null ? HIDDEN : SHOWN);
    }
    return visibility.get(symbol) == SHOWN;
  }

  /** Moves the shown ones of {@code symbols[0, count)} to the front, and returns their number. */
  int keepShown(int[] symbols, int count) throws IOException {
    int end = bare ? count : 0;
    for (int k = end; k < count; k++) {
      if (shows(symbols[k])) {
        symbols[end++] = symbols[k];
      }
    }
    return end;
  }

  /**
   * Returns a number from 0 up that never falls as terms rise, in any segment of the corpus: the id
   * in a loaded lexicon, or else the first 30 bits plus one.
   */
  int sortKey(int symbol) throws IOException {
    if (loaded != null) {
      return loaded.id(number, symbol);
    } else if (prefixes == null) {
      prefixes = new SymbolNotes(size());
    }
    int prefix = prefixes.get(symbol);
    if (prefix == 0) {
      BytesRef term = term(symbol);
      for (int k = 0; k < Integer.BYTES; k++) {
        prefix = prefix << Byte.SIZE | (k < term.length ? term.bytes[term.offset + k] & 0xFF : 0);
      }
      prefix = (prefix >>> 2) + 1;
      prefixes.set(symbol, prefix);
    }
    return prefix;
  }

  /** Compares the term of a symbol here with that of a symbol in any segment of the corpus. */
  int compare(int symbol, SegmentWords other, int otherSymbol) throws IOException {
    if (equals(other) && symbol == otherSymbol) {
      return 0;
    }
    int order = Integer.compare(sortKey(symbol), other.sortKey(otherSymbol));
    return order != 0 || loaded != null ? order : term(symbol).compareTo(other.term(otherSymbol));
  }
}
