// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.corpus.segment.Best;
import dev.succinct.lucene.corpus.segment.Context;
import dev.succinct.lucene.corpus.segment.Segment;
import dev.succinct.lucene.corpus.segment.SegmentHits;
import dev.succinct.lucene.corpus.segment.TokenReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/** Makes the lines of a concordance, and finds the first in an order. */
final class Concordance {
  private Concordance() {}

  /** Cuts the tokens around a hit into a line. */
  static Line line(Hit hit, List<Token> tokens) {
    int start = firstAt(tokens, hit.start(), 0);
    int end = firstAt(tokens, hit.end(), start);
    return new Line(
        hit,
        tokens.subList(0, start),
        tokens.subList(start, end),
        tokens.subList(end, tokens.size()));
  }

  private static int firstAt(List<Token> tokens, int position, int from) {
    int k = from;
    while (k < tokens.size() && tokens.get(k).position() < position) {
      k++;
    }
    return k;
  }

  /** Returns the tokens at the positions {@code [from, to)} of a document. */
  static List<Token> tokens(@Nullable Segment segment, int doc, long from, long to)
      throws IOException {
    if (segment == null) {
      return List.of();
    }
    List<Token> result = new ArrayList<>();
    TokenReader tokens = segment.sharedReader().reset(doc - segment.docBase(), from, to);
    while (tokens.next()) {
      result.add(
          new Token(tokens.term(), tokens.position(), tokens.startOffset(), tokens.endOffset()));
    }
    return Collections.unmodifiableList(result);
  }

  /** See {@link Hits#sortedLines}. */
  static List<Line> sorted(Corpus corpus, Hits hits, int width, Comparator<Line> order, int limit)
      throws IOException {
    if (limit == 0) {
      return List.of();
    } else if (!order.equals(Line.BY_LEFT) && !order.equals(Line.BY_RIGHT)) {
      Best<Line> best = new Best<>(order, limit);
      hits.forEach(hit -> best.offer(corpus.line(hit, width)));
      return best.toList();
    }
    List<Line> lines = new ArrayList<>();
    try {
      for (Context context : first(corpus, hits, width, order.equals(Line.BY_LEFT), limit)) {
        lines.add(corpus.line(Hits.hit(context.segment(), context.span()), width));
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return Collections.unmodifiableList(lines);
  }

  private static List<Context> first(
      Corpus corpus, Hits hits, int width, boolean leftwards, int limit) throws IOException {
    Best<Context> all = Context.best(limit);
    if (corpus.workers().areSeveral()) {
      IOFunction<SegmentHits, List<Context>> search =
          found -> {
            Best<Context> best = Context.best(limit);
            Context.offerAll(found, hits.shown(found), leftwards, width, best);
            return best.toList();
          };
      corpus.workers().map(hits.segments(), search).forEach(best -> best.forEach(all::offer));
    } else {
      // One list for all segments, so that each starts with the cut-off that the others have left.
      for (SegmentHits found : hits.segments()) {
        Context.offerAll(found, hits.shown(found), leftwards, width, all);
      }
    }
    return all.toList();
  }
}
