// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Visits the live documents that have all terms of a phrase, and the hits in each. The postings of
 * the reader given choose the documents; the sequence is not read until a hit is asked for.
 */
public abstract class HitWalk {
  final FieldCursor field;
  private final Segment segment;
  private final List<BytesRef> terms;
  private final int length;

  private DocIdSetIterator candidates = DocIdSetIterator.empty();
  private @Nullable PostingsEnum anchorPostings;

  /** The last target of the candidates, so they have no live document in [target, docID). */
  private int lastTarget = NO_MORE_DOCS;

  private int doc = -1;
  private int anchorFrequency;
  private boolean started;
  private int epoch;
  private long offset;

  HitWalk(Segment segment, List<BytesRef> terms, int length) throws IOException {
    this.length = length;
    this.segment = segment;
    this.terms = terms;
    this.field = segment.field();
  }

  /** Returns which of the terms is searched for first. */
  abstract int anchor();

  /** Starts on the field's current document; the anchor's frequency may be unknown. */
  abstract void start(int doc, int anchorFrequency) throws IOException;

  abstract long nextInDocument() throws IOException;

  abstract int countDocument(int doc, int anchorFrequency) throws IOException;

  /** Moves to a document without consulting the postings. */
  public final void moveTo(int target) {
    field.ensureOpen();
    segment.deadline().step();
    doc = target;
    anchorFrequency = SequenceCursor.UNKNOWN;
    started = false;
  }

  /** Moves to the next document that may have a hit, and returns it or {@code NO_MORE_DOCS}. */
  public final int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  /** As {@link #nextDoc}, from any document on, be it an earlier one. */
  public final int advance(int target) throws IOException {
    field.ensureOpen();
    if (target >= segment.maxDoc()) {
      return NO_MORE_DOCS;
    } else if (target < lastTarget || epoch != segment.epoch()) {
      rewind();
    }
    lastTarget = NO_MORE_DOCS; // a time-out in between leaves the candidates anywhere
    int found = candidates.docID() < target ? candidates.advance(target) : candidates.docID();
    while (found != NO_MORE_DOCS && !segment.isLive(found)) {
      segment.deadline().step();
      int next = segment.live().skipDeleted(found + 1);
      found = next == found + 1 ? candidates.nextDoc() : candidates.advance(next);
    }
    lastTarget = target;
    if (found != NO_MORE_DOCS) {
      moveTo(found);
      anchorFrequency = Objects.requireNonNull(anchorPostings).freq();
    }
    return found;
  }

  private void rewind() throws IOException {
    epoch = segment.epoch();
    lastTarget = NO_MORE_DOCS;
    List<PostingsEnum> lists = new ArrayList<>();
    for (BytesRef term : new TreeSet<>(terms)) {
      boolean isAnchor = term.equals(terms.get(anchor()));
      TermsEnum found = Objects.requireNonNull(segment.seek(term));
      lists.add(found.postings(null, isAnchor ? PostingsEnum.FREQS : PostingsEnum.NONE));
      if (isAnchor) {
        anchorPostings = lists.getLast();
      }
    }
    candidates = lists.size() == 1 ? lists.getFirst() : ConjunctionUtils.intersectIterators(lists);
  }

  /** Returns the document's next hit, or -1. The document is then the field's current one. */
  public final long next() throws IOException {
    segment.deadline().step();
    field.ensureOpen();
    field.setDocument(doc);
    if (!started) {
      start(doc, anchorFrequency);
      started = true;
    }
    offset = nextInDocument();
    return offset;
  }

  /**
   * Returns the position at which the hit starts. Ask before the field moves to another document.
   */
  public final int start() throws IOException {
    return field.position(offset);
  }

  /** Returns the position after the hit, as {@link #start()} does. */
  public final int end() throws IOException {
    return start() + length;
  }

  /** Returns the hit, as {@link #start()} does. */
  public final Span span() throws IOException {
    return new Span(doc, start(), end());
  }

  /** Counts the document's hits. Call this in place of {@link #next}. */
  public final int count() throws IOException {
    return countDocument(doc, anchorFrequency);
  }
}
