// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.codec.impacts.BlockImpacts;
import dev.succinct.lucene.codec.tokens.DocumentMap;
import dev.succinct.lucene.rankselect.core.Stretches;
import java.io.IOException;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A term's documents and frequencies: its {@link SymbolHits}, placed by the document map. {@link
 * #advance} asks the index from the target's first token on, so it skips. A frequency is counted
 * only when it is asked for.
 */
final class OwnPostingsEnum extends ImpactsEnum {
  private static final int BATCH = 128;

  private final OwnTerms terms;
  private final BitInput in;
  private final DocumentMap.Cursor documents;
  private final SymbolHits hits;
  private final long length;
  private final long meanLength;
  private BlockImpacts.@Nullable Cursor impacts;
  private int symbol;
  private int docFreq;
  private long totalTermFreq;
  private int doc;
  private long docEnd;

  /** 0 until it is counted. */
  private int freq;

  OwnPostingsEnum(OwnTerms terms) throws IOException {
    this.terms = terms;
    in = terms.data.input();
    length = terms.stored.size;
    meanLength = length / terms.getDocCount();
    documents = terms.stored.documents.open(in);
    hits = new SymbolHits(terms.stored, in, documents, meanLength);
  }

  boolean canReuse(OwnTerms wanted) {
    return terms.equals(wanted);
  }

  /** Moves to a term, whose stretches come from the index unless they are given. */
  OwnPostingsEnum reset(int symbol, int docFreq, long totalTermFreq, @Nullable Stretches known) {
    this.symbol = symbol;
    this.docFreq = docFreq;
    this.totalTermFreq = totalTermFreq;
    hits.reset(symbol, totalTermFreq, known);
    impacts = null;
    doc = -1;
    docEnd = 0;
    return this;
  }

  int symbol() {
    return symbol;
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return moveTo(docEnd);
  }

  @Override
  public int advance(int target) throws IOException {
    if (target == doc + 1) {
      return nextDoc();
    }
    moveTo(target >= terms.stored.maxDoc ? length : Math.max(docEnd, documents.start(target)));
    if (doc < target) {
      throw in.corrupt("document " + doc + " has tokens after the start of " + target);
    }
    return doc;
  }

  /** Moves to the document of the first hit at or after {@code from}, where a document starts. */
  private int moveTo(long from) throws IOException {
    freq = 0;
    long offset = hits.seek(from);
    if (offset < 0) {
      docEnd = length;
      doc = NO_MORE_DOCS;
    } else {
      enter(offset);
    }
    return doc;
  }

  /** Makes the document of a token, which lies after the current one, the current one. */
  private void enter(long offset) throws IOException {
    int next = doc + 1;
    MonotoneArray.Span span =
        offset - docEnd < meanLength && next < terms.stored.maxDoc ? documents.span(next) : null;
    if (span == null || offset >= span.end) {
      next = documents.doc(offset);
      span = documents.span(next);
    }
    if (next <= doc || next >= terms.stored.maxDoc || offset >= span.end) {
      throw in.corrupt("token " + offset + " is not in its document " + next);
    }
    doc = next;
    docEnd = span.end;
  }

  @Override
  public int freq() throws IOException {
    if (freq == 0) {
      freq = Math.clamp(hits.count(docEnd), 1, Integer.MAX_VALUE);
    }
    return freq;
  }

  /** Stops at the end of a block of impacts, where the caller may want to skip. */
  @Override
  public void nextPostings(int upTo, DocAndFloatFeatureBuffer buffer) throws IOException {
    int last = upTo - 1;
    if (impacts != null && doc <= impacts.getDocIdUpTo(0)) {
      last = Math.min(last, impacts.getDocIdUpTo(0));
    }
    buffer.growNoCopy(BATCH);
    int size = 0;
    for (; doc <= last && size < BATCH; nextDoc()) {
      buffer.docs[size] = doc;
      buffer.features[size++] = freq();
    }
    buffer.size = size;
  }

  private BlockImpacts.Cursor impacts(int target) throws IOException {
    if (impacts == null) {
      impacts = terms.impacts.open(in, symbol, docFreq, totalTermFreq);
    }
    impacts.advance(target);
    return impacts;
  }

  @Override
  public void advanceShallow(int target) throws IOException {
    impacts(target);
  }

  @Override
  public Impacts getImpacts() throws IOException {
    return impacts(Math.max(0, doc));
  }

  @Override
  public long cost() {
    return docFreq;
  }

  @Override
  public int nextPosition() {
    return -1;
  }

  @Override
  public int startOffset() {
    return -1;
  }

  @Override
  public int endOffset() {
    return -1;
  }

  @Override
  public @Nullable BytesRef getPayload() {
    return null;
  }
}
