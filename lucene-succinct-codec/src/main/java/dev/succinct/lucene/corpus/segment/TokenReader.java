// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import dev.succinct.lucene.codec.field.FieldCursor;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The tokens at a range of positions in a document, read a window at a time. Those whose terms the
 * reader hides are left out.
 */
public final class TokenReader {
  private static final int WINDOW = 512;

  private final Segment segment;
  private final FieldCursor field;
  private int[] symbols = new int[0];
  private int doc;

  /** The window's terms, once one has been asked for. */
  private BytesRef @Nullable [] terms;

  private long end;
  private long windowStart;
  private long windowEnd;
  private long offset;

  /** Creates a reader that has no tokens until it is {@link #reset}. */
  public TokenReader(Segment segment) throws IOException {
    this.segment = segment;
    this.field = segment.field();
  }

  /** Starts before the positions {@code [from, to)}, which may reach outside the document. */
  public TokenReader reset(int document, long from, long to) throws IOException {
    field.ensureOpen();
    field.setDocument(document);
    doc = document;
    windowEnd = field.offset(from);
    offset = windowEnd - 1;
    end = field.offset(to);
    return this;
  }

  /** Moves to the next token; returns false if there is none. */
  public boolean next() throws IOException {
    while (step()) {
      if (segment.words().shows(symbol())) {
        return true;
      }
    }
    return false;
  }

  /** Returns at least the number of tokens that are still to come. */
  public int remaining() {
    return Math.toIntExact(Math.max(0, end - offset - 1));
  }

  private boolean step() throws IOException {
    if (offset + 1 >= end) {
      return false;
    }
    segment.deadline().step();
    field.ensureOpen();
    if (++offset == windowEnd) {
      int length = (int) Math.min(WINDOW, end - offset);
      symbols = ArrayUtil.growNoCopy(symbols, length);
      field.sequence().read(offset, symbols, length);
      terms = null;
      windowStart = offset;
      windowEnd = offset + length;
    }
    return true;
  }

  /** Returns the token's symbol. */
  public int symbol() {
    return symbols[(int) (offset - windowStart)];
  }

  /** Returns the token's term, in bytes that the caller may keep. */
  public BytesRef term() throws IOException {
    if (terms == null) {
      terms = segment.words().terms(symbols, (int) (windowEnd - windowStart));
    }
    return terms[(int) (offset - windowStart)];
  }

  /** Returns the token's position. */
  public int position() throws IOException {
    field.setDocument(doc);
    return field.position(offset);
  }

  /** Returns where the token starts in the text, or -1. */
  public int startOffset() throws IOException {
    return field.startOffset(offset);
  }

  /** Returns where the token ends in the text, or -1. */
  public int endOffset() throws IOException {
    return field.endOffset(offset);
  }

  /** Returns a copy of the token's payload, or null. */
  public @Nullable BytesRef payload() throws IOException {
    BytesRef payload = field.payload(offset);
    return payload == null ? null : BytesRef.deepCopyOf(payload);
  }
}
