// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;

/** A field value that is given token by token, and can be indexed any number of times. */
final class TokenList {
  private record Token(BytesRef term, int increment, int start, int end, BytesRef payload) {}

  private final List<Token> tokens = new ArrayList<>();

  /** Draws skewed terms; if {@code irregular}, with gaps, stacks, repeats and odd offsets. */
  static TokenList random(
      Random random, int length, int vocabulary, boolean irregular, boolean payloads) {
    TokenList list = new TokenList();
    int start = 0;
    String term = "";
    for (int i = 0; i < length; i++) {
      boolean odd = irregular && random.nextInt(4) == 0;
      int increment =
          !odd
              ? 1
              : i > 0 && random.nextBoolean() ? 0 : 1 + random.nextInt(1 << random.nextInt(12));
      start += increment == 0 ? random.nextInt(2) : term.length() + (odd ? random.nextInt(300) : 1);
      if (i == 0 || increment > 0 || random.nextBoolean()) {
        term = Integer.toString((int) Math.pow(vocabulary + 1, random.nextDouble()), 5);
      }
      byte[] payload = new byte[payloads ? random.nextInt(5) : 0];
      random.nextBytes(payload);
      int end = start + (odd ? random.nextInt(60) : term.length());
      int skipped = Math.min(1, payload.length);
      list.add(
          new BytesRef(term),
          increment,
          start,
          end,
          new BytesRef(payload, skipped, payload.length - skipped));
    }
    return list;
  }

  TokenList add(String term, int increment) {
    int start = lastStart();
    return add(new BytesRef(term), increment, start, start, null);
  }

  TokenList add(BytesRef term, int increment, int start, int end, BytesRef payload) {
    tokens.add(new Token(term, increment, start, end, payload));
    return this;
  }

  private int lastStart() {
    return tokens.isEmpty() ? 0 : tokens.getLast().start;
  }

  Field field(String name, IndexOptions options) {
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    return new Field(name, new Stream(), type);
  }

  private final class Stream extends TokenStream {
    private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
    private final PositionIncrementAttribute increment =
        addAttribute(PositionIncrementAttribute.class);
    private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
    private final PayloadAttribute payload = addAttribute(PayloadAttribute.class);
    private Iterator<Token> rest;

    @Override
    public void reset() {
      rest = tokens.iterator();
    }

    @Override
    public boolean incrementToken() {
      if (!rest.hasNext()) {
        return false;
      }
      Token token = rest.next();
      clearAttributes();
      term.setBytesRef(token.term);
      increment.setPositionIncrement(token.increment);
      offsets.setOffset(token.start, token.end);
      payload.setPayload(token.payload);
      return true;
    }

    @Override
    public void end() {
      offsets.setOffset(lastStart(), lastStart());
      increment.setPositionIncrement(0);
    }
  }
}
