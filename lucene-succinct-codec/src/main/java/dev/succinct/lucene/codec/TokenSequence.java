// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.rankselect.core.RankSelect;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of one field of one segment, as a sequence with rank and select.
 *
 * <p>Tokens are ordered by document, position and term bytes; stacked and repeated tokens and those
 * of deleted documents are all there. An <em>offset</em> counts tokens from 0. A <em>symbol</em> is
 * a term's number in this segment: 0 for the most frequent, with ties in the order of the bytes.
 *
 * <pre>
 * TokenSequence tokens = TokenSequence.open(leafReader, "body");
 * long i = tokens.select(tokens.symbol(new BytesRef("europe")), 1000);
 * BytesRef nextWord = tokens.term(tokens.access(i + 1));
 * </pre>
 *
 * <p>An instance is cheap to open, is for one thread, and is valid while its reader is open. An
 * offset, symbol or document out of range throws {@link IndexOutOfBoundsException}.
 */
public final class TokenSequence {
  private final FieldCursor field;

  private TokenSequence(FieldCursor field) {
    this.field = field;
  }

  /**
   * Opens a field. This works through readers that wrap the segment's, and a field that one of them
   * hides stays hidden. A wrapper that hides single terms or documents does not hide them here.
   *
   * @return null if the segment has no tokens in the field, or the field has no positions or is in
   *     another format, or the reader sorts the documents anew
   */
  public static @Nullable TokenSequence open(LeafReader reader, String field) throws IOException {
    FieldCursor cursor = FieldCursor.open(reader, Objects.requireNonNull(field, "field"));
    return cursor == null ? null : new TokenSequence(cursor);
  }

  /** Returns the number of tokens. */
  public long size() {
    return field.size();
  }

  /** Returns the number of distinct terms. */
  public int vocabularySize() {
    return field.vocabularySize();
  }

  /** Returns the symbol of a term, or -1 if it does not occur. */
  public int symbol(BytesRef term) throws IOException {
    field.ensureOpen();
    return field.vocabulary().symbol(term);
  }

  /** Returns the term of a symbol, in bytes that the caller may keep. */
  public BytesRef term(int symbol) throws IOException {
    check("symbol", symbol, 0, vocabularySize() - 1L);
    return field.vocabulary().term(symbol);
  }

  /** Returns the symbol at offset {@code i}. */
  public int access(long i) throws IOException {
    check("offset", i, 0, size() - 1);
    return field.sequence().access(i);
  }

  /**
   * Copies the symbols at {@code [from, from + count)} to the start of {@code target}, which is
   * several times faster than an {@link #access} for each.
   */
  public void read(long from, int[] target, int count) throws IOException {
    check("offset", from, 0, size());
    check("count", count, 0, Math.min(target.length, size() - from));
    field.sequence().read(from, target, count);
  }

  /** Returns how often a symbol occurs in {@code [0, i)}; 0 for the symbol -1. */
  public long rank(int symbol, long i) throws IOException {
    check("symbol", symbol, -1, vocabularySize() - 1L);
    check("offset", i, 0, size());
    return symbol < 0 ? 0 : field.index().rank(symbol, i);
  }

  /**
   * Returns the offset of a symbol's j-th occurrence, counted from 1, or -1 if there is no such
   * occurrence, as for the symbol -1.
   */
  public long select(int symbol, long j) throws IOException {
    check("symbol", symbol, -1, vocabularySize() - 1L);
    return symbol < 0 ? -1 : field.index().select(symbol, j);
  }

  /**
   * Returns {@code rank(symbols[k], offsets[k])} for each k. From a few dozen on, that is faster
   * than a call for each, since their cache misses overlap.
   *
   * @throws IllegalArgumentException if the arrays differ in length
   */
  public long[] rank(int[] symbols, long[] offsets) throws IOException {
    int[] known = withoutUnknown(symbols, offsets);
    long[] ranks = offsets.clone();
    for (int k = 0; k < ranks.length; k++) {
      check("offset", ranks[k], 0, size());
      ranks[k] = symbols[k] < 0 ? 0 : ranks[k];
    }
    field.index().rank(known, ranks, ranks.length);
    return ranks;
  }

  /** Does the same for {@code select(symbols[k], js[k])}. */
  public long[] select(int[] symbols, long[] js) throws IOException {
    int[] known = withoutUnknown(symbols, js);
    long[] offsets = js.clone();
    for (int k = 0; k < offsets.length; k++) {
      offsets[k] = symbols[k] < 0 ? 0 : offsets[k];
    }
    field.index().select(known, offsets, offsets.length);
    return offsets;
  }

  /** Puts 0 for the symbol -1. With the argument 0, any symbol gives the answer that -1 must. */
  private int[] withoutUnknown(int[] symbols, long[] arguments) {
    field.ensureOpen();
    RankSelect.checkBatch(symbols, arguments);
    int[] known = new int[symbols.length];
    for (int k = 0; k < known.length; k++) {
      check("symbol", symbols[k], -1, vocabularySize() - 1L);
      known[k] = Math.max(0, symbols[k]);
    }
    return known;
  }

  /** Returns the number of tokens before a document, so {@code docStart(maxDoc) == size()}. */
  public long docStart(int doc) throws IOException {
    check("document", doc, 0, field.maxDoc());
    return field.docStart(doc);
  }

  /** Returns the document of the token at offset {@code i}. */
  public int doc(long i) throws IOException {
    check("offset", i, 0, size() - 1);
    return field.setDocumentOf(i);
  }

  /** Returns Lucene's position of the token at offset {@code i}, within its document. */
  public int position(long i) throws IOException {
    doc(i);
    return field.position(i);
  }

  private void check(String what, long value, long min, long max) {
    field.ensureOpen();
    if (value < min || value > max) {
      throw new IndexOutOfBoundsException(
          what + " " + value + " is outside [" + min + ", " + max + "]");
    }
  }
}
