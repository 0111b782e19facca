// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.write;

import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import dev.succinct.lucene.codec.tokens.CharOffsetsWriter;
import dev.succinct.lucene.codec.tokens.DocumentMap;
import dev.succinct.lucene.codec.tokens.Payloads;
import dev.succinct.lucene.codec.tokens.PositionWriter;
import dev.succinct.lucene.codec.vocabulary.TermFrequencies;
import dev.succinct.lucene.codec.vocabulary.VocabularyWriter;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Takes a field's tokens in text order, writes their attributes, and spools their symbols. */
final class TokenWriter {
  private final PartWriter out;
  private final Spool symbols;
  private final TermFrequencies.Writer frequencies;
  private final DocumentMap.Writer documents = new DocumentMap.Writer();
  private final PositionWriter positions;
  private final @Nullable CharOffsetsWriter offsets;
  private final Payloads.@Nullable Writer payloads;
  private long size;
  private int document = -1;

  TokenWriter(
      FieldInfo info,
      boolean text,
      VocabularyWriter.Symbols vocabulary,
      Spool symbols,
      PartWriter out) {
    this.out = out;
    this.symbols = symbols;
    frequencies = new TermFrequencies.Writer(vocabulary);
    positions = new PositionWriter(out);
    offsets =
        FieldWriter.hasOffsets(info) ? new CharOffsetsWriter(vocabulary.counts.length, out) : null;
    payloads = info.hasPayloads() ? Payloads.writer(text, vocabulary.counts, out) : null;
  }

  /** Names the document of the next token. Documents never fall. */
  void setDocument(int doc) {
    if (doc == document) {
      return;
    }
    document = doc;
    documents.add(doc, size);
    positions.startDocument();
    if (offsets != null) {
      offsets.startDocument();
    }
  }

  /** Adds a token. What the field does not index is ignored. */
  void add(int symbol, int position, int startOffset, int endOffset, @Nullable BytesRef payload)
      throws IOException {
    symbols.writeInt(symbol);
    frequencies.add(symbol, document);
    positions.add(position);
    size++;
    if (offsets != null) {
      offsets.add(symbol, startOffset, endOffset);
    }
    addPayload(symbol, payload);
  }

  /** Returns whether the field has offsets, so that it takes no runs. */
  boolean hasOffsets() {
    return offsets != null;
  }

  /** Returns whether each token of a run needs {@link #addPayload}. */
  boolean hasPayloads() {
    return payloads != null;
  }

  /** Gives the next token of a run its payload. */
  void addPayload(int symbol, @Nullable BytesRef payload) throws IOException {
    if (payloads != null) {
      payloads.add(symbol, payload);
    }
  }

  /** Adds tokens without offsets, at least one, whose positions run on from {@code position}. */
  void addRun(int[] run, int from, int count, int position) throws IOException {
    for (int k = 0; k < count; k++) {
      symbols.writeInt(run[from + k]);
    }
    for (int k = 0; k < count; k++) {
      frequencies.add(run[from + k], document);
    }
    for (int k = 0; k < count; k++) {
      positions.add(position + k);
    }
    size += count;
  }

  DocumentMap.Writer documents() {
    return documents;
  }

  long size() {
    return size;
  }

  void finish(int maxDoc) throws IOException {
    frequencies.finish(out);
    documents.finish(size, maxDoc, out);
    positions.finish();
    out.number(offsets == null ? 0 : 1);
    if (offsets != null) {
      offsets.finish();
    }
    if (payloads == null) {
      out.number(Payloads.NONE);
    } else {
      payloads.finish();
    }
  }
}
