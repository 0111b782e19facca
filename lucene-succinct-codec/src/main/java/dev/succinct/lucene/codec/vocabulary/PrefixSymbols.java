// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * Lists the symbols of the terms with a prefix. Those terms are a range of ordinals, and among the
 * {@link RareTerms} of each frequency that is a run of symbols. So only the common ones are
 * decoded.
 */
final class PrefixSymbols {
  private PrefixSymbols() {}

  /** Returns the symbols in any order, or null if there are more than {@code max}. */
  static int @Nullable [] list(
      BytesRef prefix, int max, Vocabulary.Cursor all, RareTerms.Lookup rare) throws IOException {
    int from = rare.rank(prefix);
    // No UTF-8 has this byte, and a term that does is of no interest.
    BytesRefBuilder after = new BytesRefBuilder();
    after.copyBytes(prefix);
    after.append((byte) 0xFF);
    int count = Math.max(0, rare.rank(after.get()) - from);
    if (count > max) {
      return null;
    }
    int[] byOrdinal = new int[count];
    Arrays.fill(byOrdinal, -1);
    rare.symbols(from, byOrdinal);
    for (int k = 0; k < count; k++) {
      if (byOrdinal[k] < 0) {
        byOrdinal[k] = all.commonSymbol(rare.termAt(from + k));
      }
    }
    return byOrdinal;
  }

  /** Does the same for a vocabulary of so many terms, all of which are common. */
  static int @Nullable [] list(BytesRef prefix, int max, Vocabulary.Cursor all, int size)
      throws IOException {
    int[] symbols = new int[0];
    int count = 0;
    for (int symbol = 0; symbol < size && count <= max; symbol++) {
      if (StringHelper.startsWith(all.borrowTerm(symbol), prefix)) {
        symbols = ArrayUtil.grow(symbols, count + 1);
        symbols[count++] = symbol;
      }
    }
    return count > max ? null : Arrays.copyOf(symbols, count);
  }
}
