// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.match.Confirmer;
import dev.succinct.lucene.pattern.syntax.Formula;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Tells which tokens of a layer fit a test, 64 at a time. It decides only on those that are asked
 * about, and remembers the last few words of answers.
 */
abstract class TokenTest implements Positions.Condition {
  private static final int WORDS = 4;

  final SequenceCursor sequence;
  private final long[] words = {-1, -1, -1, -1};

  /** By word: the tokens that may fit, and those of them that have not been decided on. */
  private final long[] fitting = new long[WORDS];

  private final long[] open = new long[WORDS];

  TokenTest(SequenceCursor sequence) {
    this.sequence = sequence;
  }

  /** Returns the mask of the tokens in a run that may fit. */
  abstract long candidates(long from, int count) throws IOException;

  /** Returns whether all candidates do. */
  abstract boolean isExact();

  /** Returns those of some candidates, as a mask from an offset on, that do. */
  abstract long decide(long from, long candidates) throws IOException;

  /** Returns those that fit among some tokens, which are a mask from an offset on. */
  @Override
  public final long among(long from, long wanted) throws IOException {
    int shift = (int) from & 63;
    long found = inWord(from >>> 6, wanted << shift) >>> shift;
    return shift == 0 ? found : found | inWord((from >>> 6) + 1, wanted >>> -shift) << -shift;
  }

  private long inWord(long word, long wanted) throws IOException {
    int slot = (int) word & (WORDS - 1);
    if (words[slot] != word) {
      if (wanted == 0) {
        return 0;
      }
      fitting[slot] =
          candidates(word << 6, (int) Math.min(Long.SIZE, sequence.length() - (word << 6)));
      open[slot] = isExact() ? 0 : fitting[slot];
      words[slot] = word;
    }
    long undecided = wanted & open[slot];
    if (undecided != 0) {
      fitting[slot] ^= undecided ^ decide(word << 6, undecided);
      open[slot] ^= undecided;
    }
    return wanted & fitting[slot];
  }

  /** A test whose symbols have been listed. */
  static final class Listed extends TokenTest {
    private final Confirmer confirmer;

    Listed(SequenceCursor sequence, SymbolSet symbols) throws IOException {
      super(sequence);
      confirmer = new Confirmer(sequence, symbols);
    }

    @Override
    long candidates(long from, int count) throws IOException {
      return confirmer.scanner.mask(from, count);
    }

    @Override
    boolean isExact() {
      return confirmer.scanner.isExact();
    }

    @Override
    long decide(long from, long candidates) throws IOException {
      return confirmer.members(from, candidates);
    }
  }

  /**
   * A test that looks at the terms that it meets, each once. Beside a rare word, that is far less
   * work than to find in the dictionary all that end in "ing".
   */
  static final class Lazy extends TokenTest {
    /**
     * A page has two bits for each of so many symbols: whether it is known, and whether it fits.
     */
    private static final int PAGE_SHIFT = 10;

    /** More tokens of a word than this are decoded in one go. */
    private static final int FEW = 8;

    private final LayerTerms terms;
    private final Formula.Test test;
    private final long[] @Nullable [] pages;
    private final int[] symbols = new int[Long.SIZE];

    Lazy(LayerTerms terms, Formula.Test test) {
      super(terms.field.sequence());
      this.terms = terms;
      this.test = test;
      pages = new long[(terms.field.vocabularySize() >>> PAGE_SHIFT) + 1][];
    }

    @Override
    long candidates(long from, int count) {
      return -1L;
    }

    @Override
    boolean isExact() {
      return false;
    }

    @Override
    long decide(long from, long candidates) throws IOException {
      boolean many = Long.bitCount(candidates) > FEW;
      if (many) {
        sequence.read(from, symbols, Long.SIZE - Long.numberOfLeadingZeros(candidates));
      }
      long found = 0;
      for (long left = candidates; left != 0; left &= left - 1) {
        int bit = Long.numberOfTrailingZeros(left);
        found |= fits(many ? symbols[bit] : sequence.access(from + bit)) << bit;
      }
      return found;
    }

    /** Returns 1 if a symbol fits, and else 0. */
    private long fits(int symbol) throws IOException {
      long[] page = pages[symbol >>> PAGE_SHIFT];
      if (page == null) {
        page = new long[1 << (PAGE_SHIFT - 5)];
        pages[symbol >>> PAGE_SHIFT] = page;
      }
      int word = (symbol >>> 5) & (page.length - 1);
      int shift = 2 * (symbol & 31);
      if ((page[word] >>> shift & 2) == 0) {
        page[word] |= (terms.fits(test, symbol) ? 3L : 2L) << shift;
      }
      return page[word] >>> shift & 1;
    }
  }
}
