// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.match.Spans;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Reads the <em>form</em> of each hit in a segment: the ids of its terms, in order. Where a token,
 * or the end, is not one position after the last, the complement of that distance goes before it.
 */
public final class Forms {
  /** Where hits touch or overlap, this many positions are read ahead. */
  private static final int AHEAD = 256;

  /** Receives the first {@code length} ints of an array, and their hash. */
  public interface Sink {
    /** Takes the next form. */
    void accept(int[] form, int length, int hash) throws IOException;
  }

  private final @Nullable Segment segment;
  private final Lexicon lexicon;
  private final Sink sink;
  private int[] form = new int[0];

  /** The tokens that have been read, up to a position; no hit to come starts before the first. */
  private int[] ids = form;

  private int[] positions = form;
  private int first;
  private int size;
  private long readTo;

  /** Reads from a layer, which is null if the segment has no tokens in it. */
  public Forms(@Nullable Segment segment, Lexicon lexicon, Sink sink) {
    this.segment = segment;
    this.lexicon = lexicon;
    this.sink = sink;
  }

  /** Hands on the forms of all hits. */
  public void addAll(SegmentHits hits) throws IOException {
    Spans spans = hits.sharedSpans();
    for (int doc = hits.advance(spans, 0);
        doc != NO_MORE_DOCS;
        doc = hits.advance(spans, doc + 1)) {
      readTo = -1;
      while (hits.next(spans)) {
        int start = spans.start();
        int end = spans.end();
        if (end > readTo && segment != null) {
          read(segment, doc, start, start <= readTo ? (long) end + AHEAD : end);
        }
        hits.segment().deadline().step(Math.min((end - start) >>> 4, Deadline.INTERVAL));
        add(start, end);
      }
    }
  }

  private void read(Segment layer, int doc, int from, long to) throws IOException {
    TokenReader tokens = layer.sharedReader().reset(doc, from, to);
    ids = ArrayUtil.growNoCopy(ids, tokens.remaining());
    positions = ArrayUtil.growNoCopy(positions, tokens.remaining());
    for (size = 0; tokens.next(); size++) {
      ids[size] = tokens.symbol();
      positions[size] = tokens.position();
    }
    lexicon.toIds(layer, ids, size);
    first = 0;
    readTo = to;
  }

  private void add(int start, int end) throws IOException {
    while (first < size && positions[first] < start) {
      first++;
    }
    form = ArrayUtil.growNoCopy(form, 2 * (size - first) + 1);
    int length = 0;
    int last = start - 1;
    for (int k = first; k < size && positions[k] < end; last = positions[k++]) {
      if (positions[k] != last + 1) {
        form[length++] = ~(positions[k] - last);
      }
      form[length++] = ids[k];
    }
    if (end != last + 1) {
      form[length++] = ~(end - last);
    }
    long hash = length;
    for (int k = 0; k < length; k++) {
      hash = (Long.rotateLeft(hash, 29) + form[k]) * 0x9E3779B97F4A7C15L;
    }
    sink.accept(form, length, (int) (hash >>> Integer.SIZE));
  }
}
