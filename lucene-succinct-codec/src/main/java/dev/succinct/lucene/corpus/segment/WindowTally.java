// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.match.Spans;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/** Counts the symbols in the windows of one segment's hits. */
public final class WindowTally {
  /** Both sides of a hit are read in one go if no more tokens than this lie between them. */
  private static final int BRIDGED = 8;

  private static final int MAX_READ = 256;

  private final Segment segment;
  private final Window window;
  private final Tally tally;
  private int[] symbols = new int[0];
  private long hits;

  /** Creates an empty tally. */
  public WindowTally(Segment segment, Window window) throws IOException {
    this.segment = segment;
    this.window = window;
    this.tally = new Tally(segment.field().vocabularySize());
  }

  /** Returns the tally of all hits in a segment. */
  public static WindowTally of(SegmentHits hits, Window window) throws IOException {
    WindowTally all = new WindowTally(hits.segment(), window);
    // Text repeats itself, so fewer than half of the tokens are new.
    all.tally.reserve(
        Math.min(hits.expectedCount(), Integer.MAX_VALUE)
            * Math.min((long) window.left() + window.right(), MAX_READ)
            / 2);
    Spans spans = hits.sharedSpans();
    for (int doc = hits.advance(spans, 0);
        doc != NO_MORE_DOCS;
        doc = hits.advance(spans, doc + 1)) {
      all.addDocument(doc, spans);
    }
    return all;
  }

  /** Adds the hits of the document that spans stand on, and returns their number. */
  public int addDocument(int doc, Spans spans) throws IOException {
    FieldCursor field = segment.field();
    int added = 0;
    for (; spans.next(); added++) {
      segment.deadline().step();
      long before = (long) spans.start() - window.skipped();
      long after = (long) spans.end() + window.skipped();
      field.setDocument(doc);
      if (window.left() == 0) {
        add(field, field.offset(after), field.offset(after + window.right()));
      } else if (window.right() == 0) {
        add(field, field.offset(before - window.left()), field.offset(before));
      } else {
        add(
            field,
            field.offset(before - window.left()),
            field.offset(before),
            field.offset(after),
            field.offset(after + window.right()));
      }
      hits++;
    }
    return added;
  }

  /** Counts the tokens {@code [from, to)} without those in {@code [hitFrom, hitTo)}. */
  private void add(FieldCursor field, long from, long hitFrom, long hitTo, long to)
      throws IOException {
    if (hitTo - hitFrom > BRIDGED || to - from > MAX_READ) {
      add(field, from, hitFrom);
      add(field, hitTo, to);
    } else if (from < to) {
      read(field, from, (int) (to - from));
      count(0, (int) (hitFrom - from));
      count((int) (hitTo - from), (int) (to - from));
    }
  }

  private void add(FieldCursor field, long from, long to) throws IOException {
    for (long at = from; at < to; at += MAX_READ) {
      int length = (int) Math.min(MAX_READ, to - at);
      read(field, at, length);
      count(0, length);
    }
  }

  private void read(FieldCursor field, long from, int length) throws IOException {
    segment.deadline().step(length);
    symbols = ArrayUtil.growNoCopy(symbols, length);
    field.sequence().read(from, symbols, length);
  }

  private void count(int from, int to) throws IOException {
    tally.addAll(symbols, from, segment.words().keepShown(symbols, from, to));
  }

  /** Returns the segment. */
  public Segment segment() {
    return segment;
  }

  /** Returns the number of hits so far. */
  public long hits() {
    return hits;
  }

  /** Returns the counts so far, by symbol. */
  public Tally bySymbol() {
    return tally;
  }
}
