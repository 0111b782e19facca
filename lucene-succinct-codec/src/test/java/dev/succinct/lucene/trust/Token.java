// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import java.util.function.IntFunction;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;

/** A token with an ASCII term. Offsets are -1, and the payload null, where there are none. */
record Token(String term, int position, int start, int end, BytesRef payload) {
  Token(String term, int position) {
    this(term, position, -1, -1, null);
  }

  /** Returns a field of {@code count} tokens, which are made as they are read. */
  static Field field(String name, boolean offsets, int count, IntFunction<Token> tokens) {
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    if (offsets) {
      type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    }
    return new Field(name, new Stream(count, tokens), type);
  }

  private static final class Stream extends TokenStream {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final PositionIncrementAttribute step = addAttribute(PositionIncrementAttribute.class);
    private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
    private final PayloadAttribute payload = addAttribute(PayloadAttribute.class);
    private final int count;
    private final IntFunction<Token> tokens;
    private int upto;
    private int position;

    Stream(int count, IntFunction<Token> tokens) {
      this.count = count;
      this.tokens = tokens;
    }

    @Override
    public void reset() {
      upto = 0;
      position = -1;
    }

    @Override
    public boolean incrementToken() {
      if (upto == count) {
        return false;
      }
      Token token = tokens.apply(upto++);
      term.setEmpty().append(token.term);
      step.setPositionIncrement(token.position - position);
      position = token.position;
      offsets.setOffset(Math.max(0, token.start), Math.max(0, token.end));
      payload.setPayload(token.payload);
      return true;
    }
  }
}
