// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search.segment;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.sequence.encoding.Pattern;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.index.ImpactsSource;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * Counts a phrase of frequent words by scanning the sequence straight through, with no postings. A
 * document is looked up only where the phrase turns up. Positions must be offsets in every
 * document.
 *
 * <p>The candidates are the documents in which a match starts, even if it runs past their end, and
 * one more after every {@value #STRIDE} fruitless tokens, so that Lucene can check its time-out.
 */
final class PhraseSweep extends DocIdSetIterator implements OccurrenceCounter {
  private static final int WINDOW = 2048;
  private static final int STRIDE = 4 * WINDOW;

  private final SegmentTerms terms;
  private final FieldCursor field;
  private final Pattern pattern;

  /** No match starts at or after this offset. */
  private final long end;

  /** The matches in {@code [windowStart, windowEnd)}; those from {@code upto} on are unused. */
  private final int[] hits = new int[WINDOW];

  private long windowStart;
  private long windowEnd;
  private int hitCount;
  private int upto;
  private int doc = -1;

  PhraseSweep(SegmentTerms terms, FieldCursor field, Pattern pattern) {
    assert field.isRegularField() && pattern.span() <= SequenceCursor.MAX_WINDOW;
    this.terms = terms;
    this.field = field;
    this.pattern = pattern;
    this.end = field.size() - pattern.span();
  }

  /** Returns the first match in {@code [from, to)}, or {@code to}. Ranges never move back. */
  private long firstMatch(long from, long to) throws IOException {
    while (true) {
      for (; upto < hitCount; upto++) {
        if (windowStart + hits[upto] >= from) {
          return Math.min(to, windowStart + hits[upto]);
        }
      }
      long start = Math.max(from, windowEnd);
      if (start >= Math.min(to, end)) {
        return to;
      }
      int length = (int) Math.min(WINDOW, end - start);
      hitCount = field.sequence().find(pattern, start, length, length, hits);
      upto = 0;
      windowStart = start;
      windowEnd = start + length;
      terms.visited(length);
    }
  }

  /** Moves to the first candidate among the documents from an offset on. */
  private int moveTo(long from) throws IOException {
    long offset = firstMatch(from, from + STRIDE);
    int next = offset < end ? field.setDocumentOf(offset) : NO_MORE_DOCS;
    if (next <= doc) {
      throw field.corrupt("token " + offset + " is in document " + next + ", not after " + doc);
    }
    doc = next;
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return moveTo(doc < 0 ? 0 : field.documentEnd());
  }

  @Override
  public int advance(int target) throws IOException {
    return moveTo(field.docStart(Math.min(target, field.maxDoc())));
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public long cost() {
    return terms.minDocFreq();
  }

  @Override
  public DocIdSetIterator candidates() {
    return this;
  }

  @Override
  public ImpactsSource impacts() {
    throw new IllegalStateException("a sweep is never planned for a search with scores");
  }

  @Override
  public int bound() {
    return Integer.MAX_VALUE;
  }

  @Override
  public boolean mayReach(int minCount) {
    return true;
  }

  @Override
  public int count(int limit) throws IOException {
    long to = field.documentEnd() - pattern.span();
    int count = 0;
    for (long from = field.documentStart(); count < limit; count++) {
      from = firstMatch(from, to) + 1;
      if (from > to) {
        break;
      }
    }
    return count;
  }

  @Override
  public float matchCost() {
    return Costs.ADVANCE;
  }
}
