// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.match.Spans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Hits that have to be searched for. A search from the start leaves a <em>mark</em> after every
 * {@value #MARK_INTERVAL} hits, the number of hits before a document, so that later ones start
 * close to their goal. A count also lists the first hits, which for most queries are all.
 */
final class SearchedHits extends SegmentHits {
  private static final int MARK_INTERVAL = 64;
  private static final int MAX_LISTED = 256;
  private static final int UNKNOWN = -1;

  private long count;
  private int documents = UNKNOWN;
  private List<Span> listed = List.of();

  private int[] markDocs = {0};
  private long[] markHits = {0};
  private int marks = 1;

  /**
   * The spans of the last select, their document, and the hits passed; too many if they are lost.
   */
  private @Nullable Spans selecting;

  private int selectingEpoch;
  private int selectingDoc;
  private long passed = Long.MAX_VALUE;

  SearchedHits(Segment segment, Source source) {
    this(segment, source, UNKNOWN);
  }

  /** Takes the number of hits too, or -1 if that is not known. */
  SearchedHits(Segment segment, Source source, long count) {
    super(segment, source);
    this.count = count;
  }

  @Override
  public long count() throws IOException {
    if (count == UNKNOWN) {
      countAll();
    }
    return count;
  }

  @Override
  public int documents() throws IOException {
    if (documents == UNKNOWN) {
      countAll();
    }
    return documents;
  }

  private void countAll() throws IOException {
    Spans spans = sharedSpans();
    List<Span> first = new ArrayList<>();
    boolean listing = true;
    long hits = 0;
    int matching = 0;
    for (int doc = advance(spans, 0); doc != NO_MORE_DOCS; doc = advance(spans, doc + 1)) {
      mark(doc, hits);
      hits += spans.count();
      matching++;
      if (listing && hits > MAX_LISTED) {
        listing = false;
        spans = source.open(false);
      }
      while (listing && spans.next()) {
        first.add(Span.of(doc, spans));
      }
    }
    listed = first;
    count = hits;
    documents = matching;
  }

  private void mark(int doc, long hitsBefore) {
    if (doc > markDocs[marks - 1] && hitsBefore - markHits[marks - 1] >= MARK_INTERVAL) {
      markDocs = ArrayUtil.grow(markDocs, marks + 1);
      markHits = ArrayUtil.grow(markHits, marks + 1);
      markDocs[marks] = doc;
      markHits[marks++] = hitsBefore;
    }
  }

  @Override
  public long countInDocuments(int from, int to) throws IOException {
    if (from == 0 && to == segment.maxDoc()) {
      return count();
    }
    Spans spans = source.open(false);
    long hits = 0;
    for (int doc = advance(spans, from); doc < to; doc = advance(spans, doc + 1)) {
      hits += spans.count();
    }
    return hits;
  }

  @Override
  public long countInPositions(int from, int to) throws IOException {
    Spans spans = sharedSpans();
    long hits = 0;
    for (int doc = advance(spans, 0); doc != NO_MORE_DOCS; doc = advance(spans, doc + 1)) {
      hits += count(spans, from, to);
    }
    return hits;
  }

  @Override
  public int count(int doc, int from, int to) throws IOException {
    return inOneDocument(count(in(doc), from, to));
  }

  private long count(Spans spans, int from, int to) throws IOException {
    if (from == 0 && to == Integer.MAX_VALUE) {
      return spans.count();
    }
    long hits = 0;
    while (next(spans) && spans.start() < to) {
      hits += spans.start() >= from ? 1 : 0;
    }
    return hits;
  }

  @Override
  public List<Span> select(int size, IntToLongFunction numbers) throws IOException {
    List<Span> found = new ArrayList<>();
    for (Span span;
        found.size() < size && (span = select(numbers.applyAsLong(found.size()))) != null; ) {
      found.add(span);
    }
    return found;
  }

  private @Nullable Span select(long k) throws IOException {
    segment.ensureOpen();
    if (k < listed.size()) {
      return listed.get((int) k);
    } else if (count != UNKNOWN && k >= count) {
      return null;
    } else if (selecting == null || selectingEpoch != segment.epoch()) {
      passed = Long.MAX_VALUE;
      selecting = spans();
      selectingEpoch = segment.epoch();
    }
    long seen = passed;
    passed = Long.MAX_VALUE;
    int found = Arrays.binarySearch(markHits, 0, marks, k);
    int mark = found < 0 ? -2 - found : found;
    if (seen > k || seen < markHits[mark]) {
      seen = markHits[mark];
      selectingDoc = advance(selecting, markDocs[mark]);
    }
    while (selectingDoc != NO_MORE_DOCS) {
      if (!next(selecting)) {
        selectingDoc = advance(selecting, selectingDoc + 1);
        mark(selectingDoc, seen);
      } else if (seen++ == k) {
        passed = seen;
        return Span.of(selectingDoc, selecting);
      }
    }
    count = seen;
    return null;
  }

  @Override
  public void rank(long[] offsets) throws IOException {
    segment.requireSequence();
    Spans spans = sharedSpans();
    long hits = 0;
    int k = 0;
    for (int doc = advance(spans, 0); doc != NO_MORE_DOCS; doc = advance(spans, doc + 1)) {
      for (; next(spans); hits++) {
        while (k < offsets.length && offsets[k] <= spans.firstToken()) {
          offsets[k++] = hits;
        }
      }
    }
    Arrays.fill(offsets, k, offsets.length, hits);
    count = hits;
  }
}
