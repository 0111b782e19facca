// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.match.Spans;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/** Reads the symbols in the windows of a segment's hits, and hands them on many at a time. */
public final class WindowSymbols {
  /** Both sides of a hit are read in one go if no more tokens than this lie between them. */
  private static final int BRIDGED = 8;

  private static final int MAX_READ = Deadline.INTERVAL;

  /** Receives the first {@code count} of some symbols, which it may overwrite. */
  public interface Sink {
    /** Takes the next symbols. */
    void accept(int[] symbols, int count) throws IOException;
  }

  private final Segment segment;
  private final FieldCursor field;
  private final Window window;
  private final Sink sink;
  private int[] read = new int[0];
  private int[] gathered = read;
  private int size;

  /** Creates a reader of windows. */
  public WindowSymbols(Segment segment, Window window, Sink sink) throws IOException {
    this.segment = segment;
    this.field = segment.field();
    this.window = window;
    this.sink = sink;
  }

  /** Hands on the symbols around all hits of the segment, and returns the number of those. */
  public long addAll(SegmentHits hits) throws IOException {
    long added = 0;
    Spans spans = hits.sharedSpans();
    for (int doc = hits.advance(spans, 0);
        doc != NO_MORE_DOCS;
        doc = hits.advance(spans, doc + 1)) {
      added += gather(doc, spans);
    }
    flush();
    return added;
  }

  /** Does the same for the hits of one live document. */
  public int add(SegmentHits hits, int doc) throws IOException {
    int added = gather(doc, hits.in(doc));
    flush();
    return added;
  }

  private int gather(int doc, Spans spans) throws IOException {
    int hits = 0;
    for (; spans.next(); hits++) {
      segment.deadline().step();
      long before = (long) spans.start() - window.skipped();
      long after = (long) spans.end() + window.skipped();
      field.setDocument(doc);
      if (window.left() == 0) {
        gather(field.offset(after), field.offset(after + window.right()));
      } else if (window.right() == 0) {
        gather(field.offset(before - window.left()), field.offset(before));
      } else {
        gather(
            field.offset(before - window.left()),
            field.offset(before),
            field.offset(after),
            field.offset(after + window.right()));
      }
    }
    return hits;
  }

  /** Gathers the tokens {@code [from, to)} without those in {@code [hitFrom, hitTo)}. */
  private void gather(long from, long hitFrom, long hitTo, long to) throws IOException {
    if (hitTo - hitFrom > BRIDGED || to - from > MAX_READ) {
      gather(from, hitFrom);
      gather(hitTo, to);
    } else if (from < to) {
      read(from, (int) (to - from));
      keep(0, (int) (hitFrom - from));
      keep((int) (hitTo - from), (int) (to - from));
    }
  }

  private void gather(long from, long to) throws IOException {
    for (long at = from; at < to; at += MAX_READ) {
      int length = (int) Math.min(MAX_READ, to - at);
      read(at, length);
      keep(0, length);
    }
  }

  private void read(long from, int length) throws IOException {
    segment.deadline().step(length);
    if (size >= MAX_READ) {
      flush();
    }
    read = ArrayUtil.growNoCopy(read, length);
    gathered = ArrayUtil.grow(gathered, size + length);
    if (length == 1) {
      read[0] = field.sequence().access(from);
    } else {
      field.sequence().read(from, read, length);
    }
  }

  private void keep(int from, int to) {
    for (int k = from; k < to; k++) {
      gathered[size++] = read[k];
    }
  }

  private void flush() throws IOException {
    int count = size;
    size = 0;
    sink.accept(gathered, segment.words().keepShown(gathered, count));
  }
}
