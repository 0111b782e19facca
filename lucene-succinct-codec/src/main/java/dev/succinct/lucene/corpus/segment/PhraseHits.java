// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.match.Spans;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The hits of several terms, which have to be searched for. A search from the start leaves a
 * <em>mark</em> after every {@value #MARK_INTERVAL} documents or hits, the number of hits before a
 * document, so that later ones start close to their goal.
 */
final class PhraseHits extends SegmentHits {
  private static final int MARK_INTERVAL = 64;
  private static final int UNKNOWN = -1;

  private final int[] positions;
  private long count = UNKNOWN;
  private int documents = UNKNOWN;

  private int[] markDocs = {0};
  private long[] markHits = {0};
  private int marks = 1;
  private int unmarkedDocuments;

  /** The walk of the last select, and the hits that it has passed; too many if it is lost. */
  private @Nullable HitWalk selecting;

  private long passed = Long.MAX_VALUE;

  PhraseHits(Segment segment, List<BytesRef> terms, int[] symbols, int[] positions) {
    super(segment, terms, symbols);
    this.positions = positions;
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
    HitWalk walk = sharedWalk();
    long hits = 0;
    int matching = 0;
    for (int doc = walk.advance(0); doc != NO_MORE_DOCS; doc = walk.nextDoc()) {
      mark(doc, hits);
      int found = walk.count();
      hits += found;
      matching += found > 0 ? 1 : 0;
    }
    count = hits;
    documents = matching;
  }

  private void mark(int doc, long hitsBefore) {
    if (doc > markDocs[marks - 1]
        && (++unmarkedDocuments >= MARK_INTERVAL
            || hitsBefore - markHits[marks - 1] >= MARK_INTERVAL)) {
      unmarkedDocuments = 0;
      // Only the last of several marks with no hit between them is of use.
      int slot = hitsBefore == markHits[marks - 1] ? marks - 1 : marks++;
      markDocs = ArrayUtil.grow(markDocs, marks);
      markHits = ArrayUtil.grow(markHits, marks);
      markDocs[slot] = doc;
      markHits[slot] = hitsBefore;
    }
  }

  @Override
  public long countInDocuments(int from, int to) throws IOException {
    if (from == 0 && to == segment.maxDoc()) {
      return count();
    }
    HitWalk walk = sharedWalk();
    long hits = 0;
    for (int doc = walk.advance(from); doc < to; doc = walk.nextDoc()) {
      hits += walk.count();
    }
    return hits;
  }

  @Override
  public int count(int doc, int from, int to) throws IOException {
    HitWalk walk = sharedWalk();
    walk.moveTo(doc);
    if (from == 0 && to == Integer.MAX_VALUE) {
      return walk.count();
    }
    walk.field.setDocument(doc);
    long start = walk.field.offset(from);
    long end = walk.field.offset(to);
    int hits = 0;
    for (long hit = walk.next(); hit >= 0 && hit < end; hit = walk.next()) {
      hits += hit >= start ? 1 : 0;
    }
    return hits;
  }

  @Override
  public @Nullable Span select(long k) throws IOException {
    if (count != UNKNOWN && k >= count) {
      return null;
    } else if (selecting == null) {
      selecting = walk();
    }
    long seen = passed;
    passed = Long.MAX_VALUE;
    int found = Arrays.binarySearch(markHits, 0, marks, k);
    int mark = found < 0 ? -2 - found : found;
    boolean more = true;
    if (seen > k || seen < markHits[mark]) {
      seen = markHits[mark];
      more = selecting.advance(markDocs[mark]) != NO_MORE_DOCS;
    }
    while (more) {
      long hit = selecting.next();
      if (hit < 0) {
        int doc = selecting.nextDoc();
        more = doc != NO_MORE_DOCS;
        if (more) {
          mark(doc, seen);
        }
      } else if (seen++ == k) {
        passed = seen;
        return selecting.span();
      }
    }
    count = seen;
    return null;
  }

  @Override
  public void rank(long[] offsets) throws IOException {
    HitWalk walk = sharedWalk();
    long hits = 0;
    int k = 0;
    for (int doc = walk.advance(0); doc != NO_MORE_DOCS; doc = walk.nextDoc()) {
      for (long hit = walk.next(); hit >= 0; hit = walk.next()) {
        while (k < offsets.length && offsets[k] <= hit) {
          offsets[k++] = hits;
        }
        hits++;
      }
    }
    Arrays.fill(offsets, k, offsets.length, hits);
    count = hits;
  }

  @Override
  public HitWalk walk() throws IOException {
    Spans matches = segment.spans(terms, positions);
    return new HitWalk(segment, terms, positions[positions.length - 1] + 1) {
      @Override
      int anchor() {
        return 0;
      }

      @Override
      void start(int doc, int anchorFrequency) throws IOException {
        matches.moveTo(doc);
      }

      @Override
      long nextInDocument() throws IOException {
        return matches.next() ? matches.firstToken() : -1;
      }

      @Override
      int countDocument(int doc, int anchorFrequency) throws IOException {
        matches.moveTo(doc);
        return (int) matches.count();
      }
    };
  }
}
