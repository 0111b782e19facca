// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.codec.impacts.BlockImpacts;
import dev.succinct.lucene.codec.tokens.DocumentMap;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.core.Stretches;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
import org.jspecify.annotations.Nullable;

/**
 * A term's documents and frequencies, from the index and the sequence.
 *
 * <p>The index names the next stretch that holds the term, a scan of that <em>window</em> finds the
 * hits, and the document map places them. {@link #advance} asks the index from the target's first
 * token on, so it skips. A frequency is counted only when it is asked for. A window that lies in
 * one document is not scanned if the index knows its count, and most of a long document is counted
 * by two ranks.
 */
final class OwnPostingsEnum extends ImpactsEnum {
  /** After a jump, a term that is expected in so many tokens is sought there without the index. */
  private static final int SHORT_WINDOW = 256;

  private static final int BATCH = 64;

  private final OwnTerms terms;
  private final BitInput in;
  private final SequenceCursor sequence;
  private final DocumentMap.Cursor documents;
  private final RankSelect index;
  private final Stretches indexed;
  private final long length;
  private final long meanLength;

  /** The number of tokens from which two ranks are cheaper than going through the windows. */
  private final float rankedLength;

  private Stretches stretches;
  private BlockImpacts.@Nullable Cursor impacts;
  private int symbol;
  private int docFreq;
  private long totalTermFreq;
  private boolean dense;

  /** The hits {@code [upto, hitCount)} are all that remain before {@code windowEnd}. */
  private int[] hits = IntsRef.EMPTY_INTS;

  private int upto;
  private int hitCount;
  private long windowStart;
  private long windowEnd;

  private int doc;
  private long docEnd;

  /** 0 until it is counted. */
  private int freq;

  OwnPostingsEnum(OwnTerms terms) throws IOException {
    this.terms = terms;
    StoredField stored = terms.stored;
    in = terms.data.input();
    sequence = stored.sequence.open(in);
    documents = stored.documents.open(in);
    index = stored.index.open(in, sequence);
    indexed = index.stretches();
    stretches = indexed;
    length = stored.size;
    meanLength = length / terms.getDocCount();
    rankedLength = 2 * index.selectCost() / sequence.scanCost();
  }

  boolean canReuse(OwnTerms wanted) {
    return terms.equals(wanted);
  }

  /** Moves to a term, whose stretches come from the index unless they are given. */
  OwnPostingsEnum reset(int symbol, int docFreq, long totalTermFreq, @Nullable Stretches known) {
    this.symbol = symbol;
    this.docFreq = docFreq;
    this.totalTermFreq = totalTermFreq;
    stretches = known == null ? indexed : known;
    dense = totalTermFreq * SHORT_WINDOW > length;
    impacts = null;
    upto = 0;
    hitCount = 0;
    windowEnd = 0;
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
    while (!skipHitsBefore(from)) {
      long start = Math.max(from, windowEnd);
      if (dense && start > windowEnd && start < length) {
        scan(start, Math.min(length, start + SHORT_WINDOW), SequenceCursor.UNKNOWN);
      } else if (start == length || !stretches.advance(symbol, start, length)) {
        docEnd = length;
        windowEnd = length;
        doc = NO_MORE_DOCS;
        return doc;
      } else {
        load(stretches.occurrences());
      }
    }
    enter(windowStart + hits[upto]);
    return doc;
  }

  /** Returns whether the window has a hit left. */
  private boolean skipHitsBefore(long offset) {
    long bound = offset - windowStart;
    int k = upto;
    while (k < hitCount && hits[k] < bound) {
      k++;
    }
    upto = k;
    return k < hitCount;
  }

  private void load(int total) throws IOException {
    long start = stretches.start();
    long end = stretches.end();
    if (total > 0
        && (total == end - start
            || (meanLength > end - start && documents.span(documents.doc(start)).end >= end))) {
      // Where in their document the hits stand is of no interest.
      setWindow(start, end);
      for (; hitCount < total; hitCount++) {
        hits[hitCount] = hitCount;
      }
    } else {
      scan(start, end, total);
    }
  }

  private void setWindow(long start, long end) {
    hits = ArrayUtil.growNoCopy(hits, (int) (end - start));
    windowStart = start;
    windowEnd = end;
    upto = 0;
    hitCount = 0;
  }

  private void scan(long start, long end, int total) throws IOException {
    setWindow(start, end);
    hitCount = sequence.find(symbol, start, (int) (end - start), total, hits);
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
      int first = upto;
      skipHitsBefore(docEnd);
      freq = upto - first;
      if (windowEnd < docEnd) {
        freq = Math.clamp(freq + countRest(), 1, Integer.MAX_VALUE);
      }
    }
    return freq;
  }

  /** Counts the hits of the current document after the window. */
  private long countRest() throws IOException {
    long count = 0;
    while (windowEnd < docEnd) {
      if (docEnd - windowEnd > rankedLength && totalTermFreq * rankedLength > 2f * length) {
        count -= index.rank(symbol, windowEnd);
        windowEnd = docEnd;
        return count + index.rank(symbol, docEnd);
      } else if (!stretches.advance(symbol, windowEnd, length) || stretches.start() >= docEnd) {
        break;
      }
      int total = stretches.occurrences();
      if (total > 0 && stretches.end() <= docEnd) {
        count += total;
        windowEnd = stretches.end();
      } else {
        scan(stretches.start(), stretches.end(), total);
        skipHitsBefore(docEnd);
        count += upto;
      }
    }
    return count;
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
