// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.match.Spans;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * A hit with what it takes to sort it by the tokens on one side. Its order is that of the lines:
 * token by token away from the hit, by distance and then by bytes, a shorter context first.
 *
 * <p>Most hits are told apart by a {@link #key} made from their nearest token. Only those with
 * equal keys have their other symbols read, and a term is decoded only if its first bytes leave a
 * tie.
 */
public final class Context {
  private final Segment segment;
  private final Span span;
  private final boolean leftwards;
  private final int width;
  private final long key;

  /** Outwards from the hit, each token's distance above its symbol. */
  private long @Nullable [] tokens;

  private Context(Segment segment, Span span, boolean leftwards, int width, long key) {
    this.segment = segment;
    this.span = span;
    this.leftwards = leftwards;
    this.width = width;
    this.key = key;
  }

  /** Returns an empty selection of the first {@code limit} contexts. */
  public static Best<Context> best(int limit) {
    return new Best<>(
        (a, b) -> {
          try {
            return a.compareTo(b);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        limit);
  }

  /**
   * Offers every hit of a segment that could be among the best.
   *
   * @param layer where the tokens are read; null if it has none in this segment
   */
  public static void offerAll(
      SegmentHits hits, @Nullable Segment layer, boolean leftwards, int width, Best<Context> best)
      throws IOException {
    Segment segment = layer == null ? hits.segment() : layer;
    FieldCursor field = segment.field();
    Spans spans = hits.sharedSpans();
    for (int doc = hits.advance(spans, 0);
        doc != NO_MORE_DOCS;
        doc = hits.advance(spans, doc + 1)) {
      while (hits.next(spans)) {
        int edge = leftwards ? spans.start() : spans.end();
        field.setDocument(doc);
        long key = layer == null ? -1 : key(segment, field, edge, leftwards, width);
        Context last = best.cutOff();
        if (last == null || key <= last.key) {
          best.offer(new Context(segment, Span.of(doc, spans), leftwards, width, key));
        }
      }
    }
  }

  /**
   * Returns the nearest token's distance above the sort key of its term, or -1 if there is none.
   */
  private static long key(
      Segment segment, FieldCursor field, int edge, boolean leftwards, int width)
      throws IOException {
    int step = leftwards ? -1 : 1;
    long at = field.offset(edge) - (leftwards ? 1 : 0);
    for (; at >= field.documentStart() && at < field.documentEnd(); at += step) {
      int distance = leftwards ? edge - 1 - field.position(at) : field.position(at) - edge;
      if (distance >= width) {
        break;
      }
      int symbol = field.sequence().access(at);
      if (segment.words().shows(symbol)) {
        return (long) distance << Integer.SIZE | segment.words().sortKey(symbol);
      }
      segment.deadline().step();
    }
    return -1;
  }

  private long[] tokens() throws IOException {
    if (tokens == null) {
      long from = leftwards ? (long) span.start() - width : span.end();
      TokenReader reader = segment.sharedReader().reset(span.doc(), from, from + width);
      long[] found = new long[reader.remaining()];
      int size = 0;
      while (reader.next()) {
        long distance =
            leftwards ? span.start() - 1L - reader.position() : reader.position() - from;
        found[leftwards ? found.length - ++size : size++] =
            distance << Integer.SIZE | reader.symbol();
      }
      tokens =
          size == found.length
              ? found
              : leftwards
                  ? ArrayUtil.copyOfSubArray(found, found.length - size, found.length)
                  : ArrayUtil.copyOfSubArray(found, 0, size);
    }
    return tokens;
  }

  private int compareTo(Context other) throws IOException {
    int order = Long.compare(key, other.key);
    if (order == 0 && key >= 0) {
      order = compareTokens(other);
    }
    order =
        order != 0
            ? order
            : Integer.compare(
                segment.docBase() + span.doc(), other.segment.docBase() + other.span.doc());
    order = order != 0 ? order : Integer.compare(span.start(), other.span.start());
    return order != 0 ? order : Integer.compare(span.end(), other.span.end());
  }

  private int compareTokens(Context other) throws IOException {
    long[] ours = tokens();
    long[] theirs = other.tokens();
    for (int k = 0; k < Math.min(ours.length, theirs.length); k++) {
      int order = Long.compare(ours[k] >>> Integer.SIZE, theirs[k] >>> Integer.SIZE);
      order =
          order != 0
              ? order
              : segment.words().compare((int) ours[k], other.segment.words(), (int) theirs[k]);
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(ours.length, theirs.length);
  }

  /** Returns the hit's segment. */
  public Segment segment() {
    return segment;
  }

  /** Returns the hit. */
  public Span span() {
    return span;
  }
}
