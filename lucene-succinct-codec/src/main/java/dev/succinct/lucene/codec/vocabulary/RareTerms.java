// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Finds the terms of the last symbols in the delegate's dictionary, so that they are stored once.
 *
 * <p>A term's <em>ordinal</em> is its number in byte order. Dictionaries need not know ordinals, so
 * every 2<sup>k</sup>-th term has a <em>signpost</em>, the shortest prefix that sorts after the
 * term before it: seek there, and step forwards. Symbols are ordered by falling frequency f and
 * then by ordinal, so the keys (F - f) σ + ordinal rise with the symbol, and one Elias-Fano list of
 * them maps both ways. F is the highest frequency of a rare term.
 */
final class RareTerms {
  /** More frequent terms are always common, which keeps keys far below 2<sup>63</sup>. */
  static final int MAX_FREQUENCY = 1 << 20;

  static final int MAX_SHIFT = 6;

  private final int firstSymbol;
  private final int vocabularySize;
  private final int maxFrequency;
  private final int shift;
  private final int signpostCount;
  private final TermArray signposts;
  private final EliasFano keys;

  RareTerms(PartReader in, int firstSymbol, int vocabularySize) throws IOException {
    this.firstSymbol = firstSymbol;
    this.vocabularySize = vocabularySize;
    maxFrequency = in.intIn("the frequency of rare terms", 1, MAX_FREQUENCY);
    shift = in.intIn("the signpost shift", 0, MAX_SHIFT);
    signpostCount = (int) Words.groups(vocabularySize, shift);
    signposts = in.leaf("rare terms' signposts", () -> new TermArray(in, signpostCount));
    keys = EliasFano.read(in, "rare terms' ordinals", vocabularySize - firstSymbol);
  }

  static long key(long maxFrequency, long frequency, int vocabularySize, int ordinal) {
    return (maxFrequency - frequency) * vocabularySize + ordinal;
  }

  /** Looks terms up; steps on from the last one if the next is close ahead. */
  final class Lookup {
    private final BitInput in;
    private final EliasFano.Cursor keyCursor;
    private final TermsEnum dictionary;
    private final BytesRefBuilder signpost = new BytesRefBuilder();

    /** The ordinal of the term that the dictionary is on, or -1. */
    private int ordinal = -1;

    Lookup(BitInput in, Terms delegate) throws IOException {
      this.in = in.fork();
      this.keyCursor = keys.open(in);
      this.dictionary = delegate.iterator();
    }

    BytesRef term(int symbol) throws IOException {
      int target = (int) (keyCursor.get(symbol - (long) firstSymbol) % vocabularySize);
      if (ordinal > target || ordinal >> shift != target >> shift) {
        seek(target >> shift);
      }
      while (ordinal < target) {
        step();
      }
      return dictionary.term();
    }

    /** Returns the symbol of a term that is not common, or -1; its frequency is 0 if unknown. */
    int symbol(BytesRef term, long frequency) throws IOException {
      int group = group(term);
      int first = group << shift;
      int end = Math.min(vocabularySize, first + (1 << shift));
      if (frequency > 0) {
        // If no other term of the group has this frequency, the dictionary is not needed.
        int symbol = symbol(frequency, first);
        if (symbol(frequency, end) == symbol + 1) {
          return symbol;
        }
      }
      if (ordinal >> shift != group || dictionary.term().compareTo(term) > 0) {
        seek(group);
      }
      int order = dictionary.term().compareTo(term);
      while (order < 0 && ordinal + 1 < end) {
        step();
        order = dictionary.term().compareTo(term);
      }
      return order == 0 ? symbol(dictionary.totalTermFreq(), ordinal) : -1;
    }

    private int symbol(long frequency, int termOrdinal) throws IOException {
      long key = key(maxFrequency, frequency, vocabularySize, termOrdinal);
      return firstSymbol + (int) keyCursor.rank(key);
    }

    /** Returns the last signpost that does not sort after the term. The first one is empty. */
    private int group(BytesRef term) throws IOException {
      int low = 0;
      for (int high = signpostCount - 1; low < high; ) {
        int middle = (low + high + 1) >>> 1;
        if (signposts.get(in, middle, signpost).compareTo(term) <= 0) {
          low = middle;
        } else {
          high = middle - 1;
        }
      }
      return low;
    }

    private void seek(int group) throws IOException {
      ordinal = -1;
      if (dictionary.seekCeil(signposts.get(in, group, signpost)) == TermsEnum.SeekStatus.END) {
        throw in.corrupt("signpost " + group + " lies past the last term");
      }
      ordinal = group << shift;
    }

    private void step() throws IOException {
      int next = ordinal + 1;
      ordinal = -1;
      if (dictionary.next() == null) {
        throw in.corrupt("the dictionary ends before term " + next + " of " + vocabularySize);
      }
      ordinal = next;
    }
  }
}
