// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.codec.tokens.Payloads;
import dev.succinct.lucene.text.Remainder;
import dev.succinct.lucene.text.SegmentText;
import dev.succinct.lucene.text.Tokens;
import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The tokens from which a field's original text is read. Symbols come a window at a time. */
public final class TextTokens implements Tokens {
  private static final int WINDOW = 64;

  /** Tells the terms that a reader hides. */
  public interface Hidden {
    /** Returns whether the term of a symbol is hidden. */
    boolean test(int symbol) throws IOException;
  }

  private final FieldCursor field;
  private final @Nullable Hidden hidden;
  private int[] symbols = new int[0];
  private long windowStart;
  private long windowEnd;
  private long expected;

  /** Takes over a cursor; {@code hidden} is null if no term can be hidden. */
  public TextTokens(FieldCursor field, @Nullable Hidden hidden) {
    this.field = field;
    this.hidden = hidden;
  }

  /** Opens a field's text with no term hidden, or returns null if the segment has none. */
  public static @Nullable SegmentText open(LeafReader segment, String field) throws IOException {
    if (!SegmentText.exists(segment, field)) {
      return null;
    }
    SuccinctTerms terms = SuccinctTerms.find(segment, field);
    if (terms == null && segment.terms(field) != null) {
      throw new IllegalArgumentException(
          "the field \""
              + field
              + "\" keeps its text, which only the Succinct format can read, but is in another"
              + " format in "
              + segment
              + "; first convert it to Succinct");
    }
    return SegmentText.open(
        segment, field, terms == null ? null : new TextTokens(terms.cursor(), null));
  }

  @Override
  public void setDocument(int doc) throws IOException {
    field.ensureOpen();
    field.setDocument(doc);
  }

  @Override
  public long start() {
    return field.documentStart();
  }

  @Override
  public long end() {
    return field.documentEnd();
  }

  @Override
  public long offset(long position) throws IOException {
    return field.offset(position);
  }

  @Override
  public int position(long token) throws IOException {
    return field.position(token);
  }

  @Override
  public void expect(long end) {
    expected = end;
  }

  private int symbol(long token) throws IOException {
    if (token < windowStart || token >= windowEnd) {
      load(token);
    }
    return symbols[(int) (token - windowStart)];
  }

  private void load(long token) throws IOException {
    int length = Math.clamp(expected - token, 1, WINDOW);
    symbols = ArrayUtil.growNoCopy(symbols, length);
    windowEnd = windowStart;
    Payloads.Cursor payloads = field.payloads();
    if (payloads != null) {
      payloads.prefetch(token);
    }
    field.sequence().read(token, symbols, length);
    if (payloads != null) {
      payloads.prefetch(symbols, length);
    }
    windowStart = token;
    windowEnd = token + length;
  }

  @Override
  public @Nullable BytesRef remainder(long token) throws IOException {
    return Remainder.swap(field.payload(token, symbol(token)));
  }

  @Override
  public BytesRef term(long token) throws IOException {
    return field.vocabulary().borrowTerm(symbol(token));
  }

  @Override
  public boolean mayHide() {
    return hidden != null;
  }

  @Override
  public boolean isHidden(long token) throws IOException {
    return hidden != null && hidden.test(symbol(token));
  }
}
