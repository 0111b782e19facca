// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.write;

import dev.succinct.lucene.bits.sort.RecordSorter;
import dev.succinct.lucene.bits.sort.Records;
import dev.succinct.lucene.bits.store.Scratch;
import dev.succinct.lucene.codec.vocabulary.VocabularyWriter;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Puts postings back into text order with an external sort by document and position. Terms arrive
 * in byte order and the sort is stable, so that order breaks ties. Tokens that have no offsets go
 * to a {@link TokenGrid} first, as long as they fit.
 */
final class InvertedTokens implements TokenSource {
  private static final int ABORT_CHECK_MASK = (1 << 14) - 1;

  private final FieldInfo info;
  private final Terms terms;
  private final Scratch scratch;
  private final boolean hasOffsets;
  private final boolean hasPayloads;

  /** A record's extra bytes are the two offsets, if indexed, and then the payload. */
  private final int offsetBytes;

  private final RecordSorter sorter;
  private @Nullable TokenGrid grid;
  private final BytesRefBuilder extra = new BytesRefBuilder();
  private int steps;

  InvertedTokens(FieldInfo info, Terms terms, Scratch scratch) {
    this.info = info;
    this.terms = terms;
    this.scratch = scratch;
    hasOffsets = FieldWriter.hasOffsets(info);
    hasPayloads = info.hasPayloads();
    offsetBytes = hasOffsets ? 2 * Integer.BYTES : 0;
    sorter = new RecordSorter(scratch, hasOffsets || hasPayloads);
    grid = hasOffsets ? null : new TokenGrid(scratch, sorter, hasPayloads);
    extra.grow(offsetBytes);
  }

  @Override
  public void readTerms(VocabularyWriter vocabulary) throws IOException {
    int flags =
        PostingsEnum.POSITIONS
            | (hasOffsets ? PostingsEnum.OFFSETS : 0)
            | (hasPayloads ? PostingsEnum.PAYLOADS : 0);
    TermsEnum dictionary = terms.iterator();
    PostingsEnum postings = null;
    for (BytesRef term = dictionary.next(); term != null; term = dictionary.next()) {
      postings = dictionary.postings(postings, flags);
      long frequency = 0;
      for (int doc = postings.nextDoc();
          doc != PostingsEnum.NO_MORE_DOCS;
          doc = postings.nextDoc()) {
        int freq = postings.freq();
        frequency += freq;
        for (int k = 0; k < freq; k++) {
          addToken(doc, vocabulary.size(), postings);
        }
      }
      if (frequency > 0) {
        vocabulary.add(term, frequency);
      }
    }
  }

  private void addToken(int doc, int ordinal, PostingsEnum postings) throws IOException {
    int position = postings.nextPosition();
    // IndexWriter checks what it inverts, but not the readers that it is given to add.
    if (position < 0 || position > IndexWriter.MAX_POSITION) {
      throw illegal(doc, "position " + position);
    }
    if ((++steps & ABORT_CHECK_MASK) == 0) {
      scratch.checkAborted();
    }
    BytesRef payload = hasPayloads ? postings.getPayload() : null;
    if (grid == null || !grid.add(ordinal, doc, position, payload)) {
      addRecord(doc, position, ordinal, payload, postings);
    }
  }

  private void addRecord(
      int doc, int position, int ordinal, @Nullable BytesRef payload, PostingsEnum postings)
      throws IOException {
    if (grid != null) {
      grid.spill();
      grid = null;
    }
    extra.setLength(offsetBytes);
    if (hasOffsets) {
      int start = postings.startOffset();
      int end = postings.endOffset();
      if (start < 0 || end < start) {
        throw illegal(doc, "offsets [" + start + ", " + end + ")");
      }
      BitUtil.VH_LE_INT.set(extra.bytes(), 0, start);
      BitUtil.VH_LE_INT.set(extra.bytes(), Integer.BYTES, end);
    }
    if (payload != null) {
      extra.append(payload);
    }
    sorter.add(TokenGrid.key(doc, position), ordinal, extra.get());
  }

  private IllegalArgumentException illegal(int doc, String what) {
    return new IllegalArgumentException(
        "field \"" + info.name + "\" of document " + doc + " has the illegal " + what);
  }

  @Override
  public void readTokens(int[] symbolByOrdinal, TokenWriter tokens) throws IOException {
    try (sorter;
        TokenGrid placed = grid) {
      if (placed != null) {
        placed.place(symbolByOrdinal);
      }
      BytesRef payload = new BytesRef();
      for (Records records = sorter.sort(); records.next(); ) {
        if (placed != null) {
          placed.copyThrough(records.key(), tokens);
        }
        tokens.setDocument((int) (records.key() >>> 31));
        BytesRef bytes = records.extra();
        if (hasPayloads) {
          payload.bytes = bytes.bytes;
          payload.offset = bytes.offset + offsetBytes;
          payload.length = bytes.length - offsetBytes;
        }
        tokens.add(
            symbolByOrdinal[(int) records.value()],
            (int) records.key() & Integer.MAX_VALUE,
            offset(bytes, 0),
            offset(bytes, Integer.BYTES),
            payload);
      }
      if (placed != null) {
        placed.copyThrough(Long.MAX_VALUE, tokens);
      }
    }
  }

  private int offset(BytesRef bytes, int at) {
    return hasOffsets ? (int) BitUtil.VH_LE_INT.get(bytes.bytes, bytes.offset + at) : -1;
  }
}
