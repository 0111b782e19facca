// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** The matches of an exact phrase in a segment that has no sequence. */
final class PostingsSpans implements Spans {
  private final PhraseShape shape;
  private final int length;
  private final SegmentTerms terms;
  private final @Nullable Bits accepted;
  private final Progress progress;
  private PostingsPhraseCounter counter;

  /** The candidates have no document from here to their current one. */
  private int lastTarget;

  /** The document whose positions were read, and where its matches start. */
  private int read = -1;

  private int[] starts = new int[0];
  private int size;
  private int count;
  private int upto;

  PostingsSpans(PhraseShape shape, SegmentTerms terms, @Nullable Bits accepted, Progress progress)
      throws IOException {
    this.shape = shape;
    this.length = shape.length();
    this.terms = terms;
    this.accepted = accepted;
    this.progress = progress;
    counter = new PostingsPhraseCounter(shape, terms, false);
  }

  private int candidate(int target) throws IOException {
    if (target < lastTarget) {
      counter = new PostingsPhraseCounter(shape, terms, false);
    }
    lastTarget = NO_MORE_DOCS; // a time-out in between leaves the candidates anywhere
    DocIdSetIterator candidates = counter.candidates();
    int doc = candidates.docID() < target ? candidates.advance(target) : candidates.docID();
    lastTarget = target;
    return doc;
  }

  @Override
  public int advance(int target) throws IOException {
    for (int doc = candidate(target); doc != NO_MORE_DOCS; doc = candidate(doc + 1)) {
      if (accepted == null || accepted.get(doc)) {
        moveTo(doc);
        if (count > 0) {
          return doc;
        }
      }
    }
    return NO_MORE_DOCS;
  }

  @Override
  public void moveTo(int doc) throws IOException {
    progress.visited(1);
    if (doc != read && candidate(doc) == doc) {
      read = -1;
      size = 0;
      counter.startDocument();
      for (int start = counter.nextMatch(); start >= 0; start = counter.nextMatch()) {
        starts = ArrayUtil.grow(starts, size + 1);
        starts[size++] = start;
      }
      read = doc;
    }
    count = doc == read ? size : 0;
    upto = -1;
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public boolean next() {
    upto = Math.min(upto + 1, count);
    return upto < count;
  }

  @Override
  public long firstToken() {
    return -1;
  }

  @Override
  public int start() {
    return starts[upto];
  }

  @Override
  public int end() {
    return start() + length;
  }
}
