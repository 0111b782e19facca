// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.text;

import java.io.IOException;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermFrequencyAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** The tokens of one value: all that an {@code IndexWriter} takes from a stream. */
final class TokenBuffer {
  private static final int INCREMENT = 0;
  private static final int START = 1;
  private static final int END = 2;
  private static final int TERM_END = 3;
  private static final int PAYLOAD_END = 4;
  private static final int COLUMNS = 5;
  private static final int MAX_FIRST_SIZE = 1 << 12;

  final BytesRefBuilder payloads = new BytesRefBuilder();
  int size;

  /** Whether the stream can have payloads of its own. */
  boolean ownsPayloads;

  /** Whether {@link #payloads} has {@link Remainder}s, which are still to be swapped. */
  boolean hasRemainders;

  /** What the stream said at its end. */
  int finalIncrement;

  int finalOffset;

  private final BytesRefBuilder terms = new BytesRefBuilder();
  private int[] rows;

  /** Creates an empty buffer for a text of some length. */
  TokenBuffer(int characters) {
    int tokens = Math.min(MAX_FIRST_SIZE, characters / 5 + 1);
    rows = new int[COLUMNS * tokens];
    terms.grow(5 * tokens);
    payloads.grow(4 * tokens);
  }

  /** Resets a stream, reads it to its end, and closes it. */
  void read(String field, TokenStream source) throws IOException {
    try (TokenStream stream = source) {
      stream.reset();
      TermToBytesRefAttribute term = stream.getAttribute(TermToBytesRefAttribute.class);
      PositionIncrementAttribute increment = stream.addAttribute(PositionIncrementAttribute.class);
      OffsetAttribute offsets = stream.addAttribute(OffsetAttribute.class);
      TermFrequencyAttribute frequency = stream.addAttribute(TermFrequencyAttribute.class);
      PayloadAttribute payload = stream.getAttribute(PayloadAttribute.class);
      ownsPayloads = payload != null;
      while (stream.incrementToken()) {
        BytesRef bytes = term == null ? null : term.getBytesRef();
        if (bytes == null) {
          throw refusal(field, "a token has no term");
        } else if (size == 0 && increment.getPositionIncrement() < 1) {
          throw refusal(field, "a value's first position increment must be above 0");
        } else if (frequency.getTermFrequency() != 1) {
          throw refusal(field, "a token with a position cannot have a frequency of its own");
        }
        if (payload != null && payload.getPayload() != null) {
          payloads.append(payload.getPayload());
        }
        add(bytes, increment.getPositionIncrement(), offsets.startOffset(), offsets.endOffset());
      }
      stream.end();
      finalIncrement = increment.getPositionIncrement();
      finalOffset = offsets.endOffset();
    }
  }

  private static IllegalArgumentException refusal(String field, String cause) {
    return new IllegalArgumentException("field \"" + field + "\": " + cause);
  }

  /** Adds a token, whose payload is what {@link #payloads} has gained since the last. */
  void add(BytesRef term, int increment, int start, int end) {
    int row = COLUMNS * size;
    rows = ArrayUtil.grow(rows, Math.addExact(row, COLUMNS));
    terms.append(term);
    rows[row + INCREMENT] = increment;
    rows[row + START] = start;
    rows[row + END] = end;
    rows[row + TERM_END] = terms.length();
    endPayload(size++);
  }

  /** Gives a token, as its payload, what {@link #payloads} has gained since the one before. */
  void endPayload(int token) {
    rows[COLUMNS * token + PAYLOAD_END] = payloads.length();
  }

  int increment(int token) {
    return rows[COLUMNS * token + INCREMENT];
  }

  int start(int token) {
    return rows[COLUMNS * token + START];
  }

  int end(int token) {
    return rows[COLUMNS * token + END];
  }

  /** Points {@code target} at a token's term. */
  BytesRef term(int token, BytesRef target) {
    return slice(terms, COLUMNS * token + TERM_END, target);
  }

  /** Points {@code target} at a token's payload, which may be empty. */
  BytesRef payload(int token, BytesRef target) {
    return slice(payloads, COLUMNS * token + PAYLOAD_END, target);
  }

  private BytesRef slice(BytesRefBuilder bytes, int cell, BytesRef target) {
    target.bytes = bytes.bytes();
    target.offset = cell < COLUMNS ? 0 : rows[cell - COLUMNS];
    target.length = rows[cell] - target.offset;
    return target;
  }
}
