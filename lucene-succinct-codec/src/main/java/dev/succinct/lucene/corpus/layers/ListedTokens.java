// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.layers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.jspecify.annotations.Nullable;

/** A term or none at each position. The stream can be read any number of times. */
public final class ListedTokens extends TokenStream {
  /** The empty positions after a value, which keep patterns inside it whatever the analyzer is. */
  private static final int GAP = 100;

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final OffsetAttribute offset = addAttribute(OffsetAttribute.class);
  private final List<@Nullable String> terms;
  private final int[] offsets;
  private final int length;
  private int last = -1;

  /** Copies the terms, and keeps their starts and ends, which alternate, in a text of a length. */
  public ListedTokens(List<? extends @Nullable String> terms, int[] offsets, int length) {
    this.terms = new ArrayList<>(terms);
    this.offsets = offsets;
    this.length = length;
  }

  @Override
  public void reset() {
    last = -1;
  }

  @Override
  public boolean incrementToken() {
    for (int next = last + 1; next < terms.size(); next++) {
      String found = terms.get(next);
      if (found != null) {
        clearAttributes();
        term.append(found);
        increment.setPositionIncrement(next - last);
        offset.setOffset(offsets[2 * next], offsets[2 * next + 1]);
        last = next;
        return true;
      }
    }
    return false;
  }

  @Override
  public void end() throws IOException {
    super.end();
    increment.setPositionIncrement(terms.size() - 1 - last + GAP);
    offset.setOffset(length, length);
  }
}
