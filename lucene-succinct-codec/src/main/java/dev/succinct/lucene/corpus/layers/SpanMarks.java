// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.layers;

import dev.succinct.lucene.pattern.syntax.Marks;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;

/**
 * One of the {@link Marks} for each position that has a word, and for the empty ones inside a span.
 * It reads one position ahead.
 */
public final class SpanMarks extends TokenStream {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final OffsetAttribute offset = addAttribute(OffsetAttribute.class);
  private final TokenStream words;
  private final PositionIncrementAttribute wordIncrement;
  private final OffsetAttribute wordOffset;
  private final IntUnaryOperator spanAt;

  /** The span of the last position, and of the word ahead; and how far ahead that is, 0 if none. */
  private int span;

  private int nextSpan;
  private int distance;

  /** Marks the spans that {@code spanAt} finds for the start offsets of words. */
  public SpanMarks(TokenStream words, IntUnaryOperator spanAt) {
    this.words = words;
    this.spanAt = spanAt;
    wordIncrement = words.addAttribute(PositionIncrementAttribute.class);
    wordOffset = words.addAttribute(OffsetAttribute.class);
  }

  @Override
  public void reset() throws IOException {
    words.reset();
    span = -1;
    readAhead();
  }

  private void readAhead() throws IOException {
    distance = 0;
    while (distance == 0 && words.incrementToken()) {
      distance = wordIncrement.getPositionIncrement();
    }
    nextSpan = distance == 0 ? -1 : spanAt.applyAsInt(wordOffset.startOffset());
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (distance == 0) {
      return false;
    }
    clearAttributes();
    offset.setOffset(wordOffset.startOffset(), wordOffset.endOffset());
    boolean continues = span >= 0 && span == nextSpan;
    if (continues && distance > 1) {
      distance--;
      term.append(Marks.INSIDE);
      return true;
    }
    increment.setPositionIncrement(distance);
    span = nextSpan;
    readAhead();
    term.append(span < 0 ? Marks.OUTSIDE : Marks.of(!continues, nextSpan != span));
    return true;
  }

  @Override
  public void end() throws IOException {
    super.end();
    words.end();
    increment.setPositionIncrement(wordIncrement.getPositionIncrement());
    offset.setOffset(wordOffset.endOffset(), wordOffset.endOffset());
  }

  @Override
  public void close() throws IOException {
    words.close();
  }
}
