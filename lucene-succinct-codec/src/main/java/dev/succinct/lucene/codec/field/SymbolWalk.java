// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.rankselect.core.RankSelect;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * Every term of a field in byte order, with its symbol. Terms of equal frequency have consecutive
 * symbols in this order, so they are counted off and the vocabulary is not consulted.
 */
public final class SymbolWalk {
  private final TermsEnum dictionary;
  private final FieldCursor field;
  private final Map<Long, int[]> nextByFrequency = new HashMap<>();
  private BytesRef term = new BytesRef();
  private long frequency;
  private int symbol;

  /** Walks a new, unfiltered {@code dictionary} of the field. */
  public SymbolWalk(TermsEnum dictionary, FieldCursor field) {
    this.dictionary = dictionary;
    this.field = field;
  }

  /** Moves to the next term; returns false if there is none. */
  public boolean next() throws IOException {
    BytesRef next = dictionary.next();
    if (next == null) {
      return false;
    }
    term = next;
    frequency = dictionary.totalTermFreq();
    int[] counter = nextByFrequency.get(frequency);
    if (counter == null) {
      counter = new int[] {firstSymbol()};
      nextByFrequency.put(frequency, counter);
    }
    symbol = counter[0]++;
    if (symbol >= field.vocabularySize()) {
      throw field.corrupt("too many terms have the frequency " + frequency);
    }
    return true;
  }

  private int firstSymbol() throws IOException {
    RankSelect index = field.index();
    int low = 0;
    for (int high = field.vocabularySize(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (index.count(middle) > frequency) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the current term, valid until the next. */
  public BytesRef term() {
    return term;
  }

  /** Returns the current term's occurrences, in deleted documents too. */
  public long frequency() {
    return frequency;
  }

  /** Returns the current term's symbol. */
  public int symbol() {
    return symbol;
  }
}
