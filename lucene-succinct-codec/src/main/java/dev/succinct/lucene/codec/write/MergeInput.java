// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.write;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import dev.succinct.lucene.codec.field.SymbolWalk;
import dev.succinct.lucene.sequence.encoding.Chunks;
import java.io.IOException;
import org.apache.lucene.index.DocIDMerger;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** One segment's share of {@link MergedTokens}: first its terms, then its documents with tokens. */
final class MergeInput extends DocIDMerger.Sub {
  private final MergeState merge;
  private final @Nullable Bits liveDocs;
  private final FieldCursor field;
  private final SymbolWalk terms;

  /** By old symbol: the merged term's ordinal, and later its symbol. */
  private final int[] mapping;

  private long @Nullable [] deleted;

  /** The symbols at {@code [chunkStart, chunkEnd)}. */
  private final int[] chunk;

  private final int[] mapped;
  private long chunkStart;
  private long chunkEnd;
  private long nextToken;

  MergeInput(SuccinctTerms source, MergeState merge, int segment) throws IOException {
    super(merge.docMaps[segment]);
    this.merge = merge;
    liveDocs = merge.liveDocs[segment];
    field = source.cursor();
    terms = new SymbolWalk(source.iterator(), field);
    mapping = new int[field.vocabularySize()];
    chunk = new int[(int) Math.min(Chunks.LENGTH, field.size())];
    mapped = new int[chunk.length];
  }

  private int symbol(long i) throws IOException {
    if (i >= chunkEnd) {
      merge.checkAborted();
      chunkStart = i;
      chunkEnd = Math.min(field.size(), i + chunk.length);
      field.sequence().read(i, chunk, (int) (chunkEnd - i));
    }
    return chunk[(int) (i - chunkStart)];
  }

  void countDeletedTokens() throws IOException {
    if (liveDocs == null) {
      return;
    }
    long[] counts = new long[mapping.length];
    for (long i = 0; i < field.size(); i = field.documentEnd()) {
      merge.checkAborted();
      if (!liveDocs.get(field.setDocumentOf(i))) {
        for (long token = i; token < field.documentEnd(); token++) {
          counts[symbol(token)]++;
        }
      }
    }
    deleted = counts;
    chunkEnd = 0;
  }

  boolean nextTerm() throws IOException {
    return terms.next();
  }

  BytesRef term() {
    return terms.term();
  }

  /**
   * Notes the current term's ordinal after the merge, and returns its frequency in live documents.
   */
  long mapTerm(int ordinal) {
    long live = terms.frequency() - (deleted == null ? 0 : deleted[terms.symbol()]);
    mapping[terms.symbol()] = live == 0 ? -1 : ordinal;
    return live;
  }

  void mapOrdinals(int[] symbolByOrdinal) {
    deleted = null;
    for (int symbol = 0; symbol < mapping.length; symbol++) {
      if (mapping[symbol] >= 0) {
        mapping[symbol] = symbolByOrdinal[mapping[symbol]];
      }
    }
  }

  @Override
  public int nextDoc() throws IOException {
    if (nextToken == field.size()) {
      return DocIdSetIterator.NO_MORE_DOCS;
    }
    merge.checkAborted();
    int doc = field.setDocumentOf(nextToken);
    nextToken = field.documentEnd();
    return doc;
  }

  void copyDocument(TokenWriter tokens) throws IOException {
    if (field.isRegularDocument() && !tokens.hasOffsets()) {
      for (long i = field.documentStart(); i < nextToken; i = chunkEnd) {
        symbol(i);
        int from = (int) (i - chunkStart);
        int count = (int) (Math.min(nextToken, chunkEnd) - i);
        for (int k = 0; k < count; k++) {
          mapped[k] = mapping[chunk[from + k]];
        }
        tokens.addRun(mapped, 0, count, field.position(i));
        for (int k = 0; tokens.hasPayloads() && k < count; k++) {
          tokens.addPayload(mapped[k], field.payload(i + k, chunk[from + k]));
        }
      }
      return;
    }
    int last = 0;
    for (long i = field.documentStart(); i < nextToken; i++) {
      int position = field.position(i);
      if (position < last || position > IndexWriter.MAX_POSITION) {
        throw field.corrupt("token " + i + " has the position " + position + " after " + last);
      }
      last = position;
      int symbol = symbol(i);
      tokens.add(
          mapping[symbol],
          position,
          field.startOffset(i),
          field.endOffset(i),
          field.payload(i, symbol));
    }
  }
}
