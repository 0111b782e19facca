// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.AttributeFactory;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Replays a range of a document. The sequence orders stacked tokens by their terms; here they come
 * in the order of their start offsets, which {@code IndexWriter} does not allow to fall.
 */
public final class SequenceTokenStream extends TokenStream {
  private record Stacked(BytesRef term, int start, int end, @Nullable BytesRef payload) {}

  private final ExactTermAttribute term = new ExactTermAttribute();
  private final PositionIncrementAttribute increment;
  private final OffsetAttribute offsets;
  private final PayloadAttribute payload;

  private final @Nullable TokenReader tokens;
  private final int doc;
  private final int from;
  private final int to;

  /** The tokens at the current position, of which {@code upto} have been returned. */
  private final List<Stacked> stack = new ArrayList<>();

  private int upto;
  private int position;
  private int lastEnd;
  private boolean isReset;

  /** Whether the reader stands on a token that is not in the stack yet. */
  private boolean pending;

  /** Streams the positions {@code [from, to)} of a document; nothing if the reader is null. */
  public SequenceTokenStream(@Nullable TokenReader tokens, int doc, int from, int to) {
    super(AttributeFactory.DEFAULT_ATTRIBUTE_FACTORY);
    this.tokens = tokens;
    this.doc = doc;
    this.from = from;
    this.to = to;
    addAttributeImpl(term);
    increment = addAttribute(PositionIncrementAttribute.class);
    offsets = addAttribute(OffsetAttribute.class);
    payload = addAttribute(PayloadAttribute.class);
  }

  @Override
  public void reset() throws IOException {
    stack.clear();
    upto = 0;
    position = -1;
    lastEnd = 0;
    pending = tokens != null && tokens.reset(doc, from, to).next();
    isReset = true;
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (!isReset) {
      throw new IllegalStateException("call reset() before incrementToken()");
    }
    int previous = position;
    if (upto == stack.size() && !readPosition()) {
      return false;
    }
    Stacked token = stack.get(upto++);
    clearAttributes();
    term.set(token.term());
    increment.setPositionIncrement(position - previous);
    payload.setPayload(token.payload());
    if (token.start() >= 0) {
      offsets.setOffset(token.start(), token.end());
      lastEnd = Math.max(lastEnd, token.end());
    }
    return true;
  }

  private boolean readPosition() throws IOException {
    if (!pending || tokens == null) {
      return false;
    }
    stack.clear();
    upto = 0;
    position = tokens.position();
    do {
      stack.add(
          new Stacked(tokens.term(), tokens.startOffset(), tokens.endOffset(), tokens.payload()));
      pending = tokens.next();
    } while (pending && tokens.position() == position);
    stack.sort(Comparator.comparingInt(Stacked::start));
    return true;
  }

  @Override
  public void end() throws IOException {
    super.end();
    offsets.setOffset(lastEnd, lastEnd);
  }

  @Override
  public void close() {
    isReset = false;
  }
}
