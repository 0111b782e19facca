// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.corpus.segment.Segment;
import dev.succinct.lucene.corpus.segment.SegmentHits;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the hits of a phrase are spread over an index, whose live tokens are cut into slices of equal
 * size, give or take one. A hit belongs to the slice of its first token.
 *
 * @param slices the slices, in the order of the index
 */
public record Dispersion(List<Slice> slices) {
  /** Copies the list. */
  public Dispersion {
    slices = List.copyOf(slices);
  }

  /**
   * A stretch of the index.
   *
   * @param firstDoc the document in which it starts
   * @param tokens the number of its tokens
   * @param hits the number of its hits
   */
  public record Slice(int firstDoc, long tokens, long hits) {}

  /**
   * Returns Gries's deviation of proportions, DP: 0 if the hits are spread as the tokens are or if
   * there are none, and close to 1 if they all lie in one of many slices.
   */
  public double deviation() {
    double tokens = (double) slices.stream().mapToLong(Slice::tokens).sum();
    double hits = (double) slices.stream().mapToLong(Slice::hits).sum();
    double sum = 0;
    for (Slice slice : slices) {
      sum += Math.abs(slice.hits() / hits - slice.tokens() / tokens);
    }
    return hits == 0 ? 0 : sum / 2;
  }

  static Dispersion of(Corpus corpus, Hits hits, int wanted) throws IOException {
    corpus.segments().forEach(Segment::requireSequence);
    long size = corpus.size();
    int count = (int) Math.min(wanted, size);
    long[] starts = new long[count + 1];
    for (int k = 1; k <= count; k++) {
      starts[k] = size / count * k + size % count * k / count;
    }
    int[] firstDocs = new int[count];
    long[] hitsBefore = new long[count + 1];
    long tokenBase = 0;
    long hitBase = 0;
    int slice = 0;
    for (Segment segment : corpus.segments()) {
      int first = slice;
      while (slice < count && starts[slice] < tokenBase + segment.size()) {
        slice++;
      }
      long[] bounds = new long[slice - first];
      for (int k = 0; k < bounds.length; k++) {
        segment.deadline().step();
        bounds[k] = segment.offsetOfLive(starts[first + k] - tokenBase);
        firstDocs[first + k] = segment.docBase() + segment.field().doc(bounds[k]);
      }
      Arrays.fill(hitsBefore, first, slice, hitBase);
      SegmentHits found = hits.in(segment);
      if (found != null) {
        found.rank(bounds);
        for (int k = 0; k < bounds.length; k++) {
          hitsBefore[first + k] += bounds[k];
        }
        hitBase += found.count();
      }
      tokenBase += segment.size();
    }
    hitsBefore[count] = hitBase;
    return new Dispersion(
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    new Slice(
                        firstDocs[k], starts[k + 1] - starts[k], hitsBefore[k + 1] - hitsBefore[k]))
            .toList());
  }
}
