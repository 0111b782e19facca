// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import org.apache.lucene.util.BytesRef;

/**
 * A term that occurs near the hits of a phrase.
 *
 * @param term its bytes, which the caller may keep
 * @param count the number of pairs of a hit and a token of this term in the hit's window
 * @param frequency how often it occurs in all live documents
 * @param score the value of the {@link Measure} that was asked for
 */
public record Collocate(BytesRef term, long count, long frequency, double score) {
  /** Returns the term as text, or as hexadecimal bytes if it is not UTF-8. */
  public String text() {
    return Token.text(term);
  }

  /**
   * How strongly a term is tied to a phrase. Below, O is the term's count and f its frequency, h is
   * the number of hits, W the number of tokens in their windows, and N the size of the corpus. By
   * chance one expects O to be E = W f / N.
   */
  public enum Measure {
    /** 14 + log₂(2 O / (h + f)), which does not depend on the corpus's size (Rychlý, 2008). */
    LOG_DICE,

    /** log₂(O / E), which favours rare terms, so ask for a minimum count. */
    MUTUAL_INFORMATION,

    /**
     * Dunning's G², negated if O is below E. Its table counts pairs: in a window of w positions, O
     * of the hits' W pairs have the term, and w f of all w N pairs do.
     */
    LOG_LIKELIHOOD;

    private static final double LN_2 = StrictMath.log(2);

    double score(long count, long frequency, long hits, long inWindows, long size, long width) {
      return switch (this) {
        case LOG_DICE -> 14 + log2(2.0 * count / (hits + frequency));
        case MUTUAL_INFORMATION -> log2((double) count * size / ((double) inWindows * frequency));
        case LOG_LIKELIHOOD ->
            logLikelihood(
                (double) count,
                (double) inWindows,
                (double) width * frequency,
                (double) width * size);
      };
    }

    private static double logLikelihood(double both, double row, double column, double all) {
      double expected = row * column / all;
      double sum =
          cell(both, expected)
              + cell(row - both, row - expected)
              + cell(column - both, column - expected)
              + cell(all - row - column + both, all - row - column + expected);
      return both < expected ? -2 * sum : 2 * sum;
    }

    /** Stacked tokens can make more pairs than the table has room for; such a cell is left out. */
    private static double cell(double observed, double expected) {
      return observed > 0 && expected > 0 ? observed * StrictMath.log(observed / expected) : 0;
    }

    private static double log2(double x) {
      return StrictMath.log(x) / LN_2;
    }
  }
}
