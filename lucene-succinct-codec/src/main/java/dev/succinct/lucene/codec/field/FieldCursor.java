// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.tokens.CharOffsets;
import dev.succinct.lucene.codec.tokens.DocumentMap;
import dev.succinct.lucene.codec.tokens.Payloads;
import dev.succinct.lucene.codec.tokens.PositionMap;
import dev.succinct.lucene.codec.vocabulary.Vocabulary;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.TermState;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a field of a segment stores, deleted documents included, for one thread.
 * Arguments are not checked. Structures that not every caller needs are opened on first use.
 *
 * <p>Positions are those of a <em>current document</em>, which {@link #setDocument} chooses.
 */
public final class FieldCursor {
  private final SuccinctTerms terms;
  private final StoredField stored;
  private final BitInput in;
  private final SequenceCursor sequence;
  private final DocumentMap.Cursor documents;

  /** Null if no document has a gap or a stacked token. */
  private final PositionMap.@Nullable Cursor positions;

  private Vocabulary.@Nullable Cursor vocabulary;
  private @Nullable RankSelect index;
  private CharOffsets.@Nullable Cursor offsets;
  private Payloads.@Nullable Cursor payloads;

  private int document = -1;
  private long start;
  private long end;

  FieldCursor(SuccinctTerms terms) throws IOException {
    this.terms = terms;
    stored = terms.stored;
    in = terms.data.input();
    sequence = stored.sequence.open(in);
    documents = stored.documents.open(in);
    positions = stored.positions.isRegular() ? null : stored.positions.open(in);
  }

  /** Opens a field, or returns null where {@link SuccinctTerms#find} does. */
  public static @Nullable FieldCursor open(LeafReader reader, String field) throws IOException {
    SuccinctTerms terms = SuccinctTerms.find(reader, field);
    return terms == null ? null : terms.cursor();
  }

  /** Throws {@code AlreadyClosedException} if the segment has been closed. */
  public void ensureOpen() {
    terms.data.ensureOpen();
  }

  /** Returns the exception for data that no writer could have produced. */
  public CorruptIndexException corrupt(String message) {
    return in.corrupt(message);
  }

  /** Returns the number of tokens. */
  public long size() {
    return stored.size;
  }

  /** Returns the number of terms. */
  public int vocabularySize() {
    return stored.vocabularySize;
  }

  /** Returns the number of documents in the segment. */
  public int maxDoc() {
    return stored.maxDoc;
  }

  /** Returns the symbols. */
  public SequenceCursor sequence() {
    return sequence;
  }

  /** Returns the map between terms and symbols. */
  public Vocabulary.Cursor vocabulary() throws IOException {
    if (vocabulary == null) {
      vocabulary = stored.openVocabulary(in, terms.delegate());
    }
    return vocabulary;
  }

  /** Returns the symbol of a term that is not common, from what the dictionary said about it. */
  public int rareSymbol(BytesRef term, long totalTermFreq, @Nullable TermState state)
      throws IOException {
    return state instanceof OwnTermsEnum.State own
        ? vocabulary().symbol(term, own.ordinal, totalTermFreq)
        : vocabulary().rareSymbol(term, totalTermFreq);
  }

  /** Returns what stands beside the sequence. */
  public SuccinctOptions.PostingsType postingsType() {
    return stored.postingsType;
  }

  /** Returns the number of documents that hold a common symbol. */
  public int docFreq(int symbol) throws IOException {
    return stored.frequencies.docFreq(in, symbol);
  }

  /** Returns the number of occurrences of a common symbol. */
  public long totalTermFreq(int symbol) throws IOException {
    return stored.frequencies.totalTermFreq(in, symbol);
  }

  /** Returns rank and select over the symbols. */
  public RankSelect index() throws IOException {
    if (index == null) {
      index = stored.index.open(in, sequence);
    }
    return index;
  }

  /** Returns the number of tokens before a document, which may be {@code maxDoc}. */
  public long docStart(int doc) throws IOException {
    return documents.start(doc);
  }

  /** Fills in where each of the first {@code size} of {@code docs} starts and ends. */
  public void docSpans(int[] docs, int size, long[] starts, long[] ends) throws IOException {
    documents.spans(docs, size, starts, ends);
  }

  /** Returns the document of the token at {@code i}. */
  public int doc(long i) throws IOException {
    return i >= start && i < end ? document : documents.doc(i);
  }

  /** Makes a document the current one. */
  public void setDocument(int doc) throws IOException {
    if (doc != document) {
      MonotoneArray.Span span = documents.span(doc);
      long first = span.start;
      long last = span.end;
      document = -1;
      start = 0;
      end = 0;
      if (positions != null) {
        positions.setDocument(first, last);
      }
      document = doc;
      start = first;
      end = last;
    }
  }

  /** Makes the document of the token at {@code i} the current one, and returns it. */
  public int setDocumentOf(long i) throws IOException {
    setDocument(doc(i));
    if (i < start || i >= end) {
      throw corrupt("token " + i + " is not in its document " + document);
    }
    return document;
  }

  /** Returns the offset of the current document's first token. */
  public long documentStart() {
    return start;
  }

  /** Returns the offset after the current document's last token. */
  public long documentEnd() {
    return end;
  }

  /** Returns whether the positions of every document run 0, 1, 2, ... */
  public boolean isRegularField() {
    return positions == null;
  }

  /** Returns a bound on the number of tokens at one position of a document. */
  public int maxStack() {
    return stored.positions.maxStack();
  }

  /** Returns whether the positions of the current document run 0, 1, 2, ... */
  public boolean isRegularDocument() throws IOException {
    return positions == null || positions.isRegular();
  }

  /**
   * Returns whether the tokens {@code [from, to)} of any one document have consecutive positions.
   */
  public boolean isRun(long from, long to) throws IOException {
    return positions == null || positions.isRun(from, to);
  }

  /** Keeps each bit k of a mask for which {@code length} tokens from {@code from + k} are a run. */
  public long runs(long from, long mask, int length) throws IOException {
    return positions == null ? mask : positions.runs(from, mask, length);
  }

  /** Returns the position of the current document's token at {@code i}. */
  public int position(long i) throws IOException {
    return positions == null ? (int) (i - start) : positions.position(i);
  }

  /** Returns how many positions lie from one token of the current document to another. */
  public int distance(long from, long to) throws IOException {
    return positions == null ? (int) (to - from) : positions.distance(from, to);
  }

  /**
   * Returns the offset of the current document's first token at or after a position, or {@link
   * #documentEnd}. So the positions {@code [a, b)} are the tokens {@code [offset(a), offset(b))}.
   */
  public long offset(long position) throws IOException {
    return positions == null
        ? start + Math.max(0, Math.min(position, end - start))
        : Math.max(start, Math.min(positions.offset(position), end));
  }

  /** Returns whether character offsets were indexed. */
  public boolean hasOffsets() {
    return stored.offsets != null;
  }

  /** Returns whether the field has payloads. */
  public boolean hasPayloads() {
    return stored.payloads != null;
  }

  private CharOffsets.@Nullable Cursor offsets() throws IOException {
    if (offsets == null && stored.offsets != null) {
      offsets = stored.offsets.open(in, sequence);
    }
    return offsets;
  }

  /** Returns where the token at {@code i} starts in the text, or -1 if that was not indexed. */
  public int startOffset(long i) throws IOException {
    CharOffsets.Cursor cursor = offsets();
    return cursor == null ? -1 : cursor.start(i);
  }

  /** Returns where the token at {@code i} ends in the text, or -1 if that was not indexed. */
  public int endOffset(long i) throws IOException {
    CharOffsets.Cursor cursor = offsets();
    return cursor == null ? -1 : cursor.end(i);
  }

  /** Returns the payload of the token at {@code i}, valid until the next call, or null. */
  public @Nullable BytesRef payload(long i) throws IOException {
    boolean needed = stored.payloads != null && stored.payloads.needsSymbols();
    return payload(i, needed ? sequence.access(i) : -1);
  }

  /** Returns the same, for a caller that knows the symbol at {@code i}. */
  public @Nullable BytesRef payload(long i, int symbol) throws IOException {
    Payloads.Cursor cursor = payloads();
    return cursor == null ? null : cursor.get(i, symbol);
  }

  Payloads.@Nullable Cursor payloads() throws IOException {
    if (payloads == null && stored.payloads != null) {
      payloads = stored.payloads.open(in);
    }
    return payloads;
  }
}
