// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.text;

import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexableFieldType;
import org.apache.lucene.util.AttributeFactory;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A field whose tokens are known already. It can be indexed any number of times. */
final class BufferedField extends Field {
  private final TokenBuffer tokens;

  BufferedField(String name, String value, IndexableFieldType type, TokenBuffer tokens) {
    super(name, value, type);
    this.tokens = tokens;
  }

  @Override
  public TokenStream tokenStream(@Nullable Analyzer analyzer, @Nullable TokenStream reuse) {
    Replay replay = reuse instanceof Replay old ? old : new Replay(tokens);
    replay.tokens = tokens;
    return replay;
  }

  @Override
  public void setStringValue(String value) {
    throw new UnsupportedOperationException(
        "field \"" + name + "\" is analysed already; call OriginalText.fields for each text");
  }

  private static final class Replay extends TokenStream {
    private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
    private final PositionIncrementAttribute increment =
        addAttribute(PositionIncrementAttribute.class);
    private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
    private final PayloadAttribute payload = addAttribute(PayloadAttribute.class);
    private final BytesRef termBytes = new BytesRef();
    private final BytesRef payloadBytes = new BytesRef();
    private TokenBuffer tokens;
    private int next;

    Replay(TokenBuffer tokens) {
      super(AttributeFactory.DEFAULT_ATTRIBUTE_FACTORY);
      this.tokens = tokens;
    }

    @Override
    public void reset() {
      clearAttributes();
      next = 0;
    }

    @Override
    public boolean incrementToken() {
      if (next == tokens.size) {
        return false;
      }
      term.setBytesRef(tokens.term(next, termBytes));
      increment.setPositionIncrement(tokens.increment(next));
      offsets.setOffset(tokens.start(next), tokens.end(next));
      BytesRef bytes = tokens.payload(next++, payloadBytes).length == 0 ? null : payloadBytes;
      payload.setPayload(tokens.hasRemainders ? Remainder.swap(bytes) : bytes);
      return true;
    }

    @Override
    public void end() {
      increment.setPositionIncrement(tokens.finalIncrement);
      offsets.setOffset(tokens.finalOffset, tokens.finalOffset);
    }
  }
}
