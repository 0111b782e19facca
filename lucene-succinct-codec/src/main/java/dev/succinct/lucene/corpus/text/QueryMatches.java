// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.text;

import dev.succinct.lucene.corpus.segment.Deadline;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/** A query's matches in one document, by their first position, and the windows with the best. */
public final class QueryMatches {
  /** The positions {@code [from, to)}, and how good their matches are. */
  public record Window(long from, long to, float score) {}

  /** Weights are whole multiples of one over this, so that sliding a window rounds nothing. */
  private static final float UNIT = 1024;

  /** The parts of the query that match in this document have numbers below this. */
  private int parts;

  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int[] partOf = new int[16];
  private int size;
  private long[] weights = new long[0];

  /** Creates an empty list. */
  public QueryMatches() {}

  /** Replaces the list with the matches in a field. */
  public void read(@Nullable Matches matches, String field, Deadline deadline) throws IOException {
    clear();
    IdentityHashMap<Query, Integer> numbers = new IdentityHashMap<>();
    MatchesIterator iterator = matches == null ? null : matches.getMatches(field);
    while (iterator != null && iterator.next()) {
      deadline.step();
      if (iterator.startPosition() >= 0) {
        add(
            iterator.startPosition(),
            iterator.endPosition() + 1,
            numbers.computeIfAbsent(iterator.getQuery(), part -> numbers.size()));
      }
    }
  }

  /** Empties the list. */
  public void clear() {
    size = 0;
    parts = 0;
  }

  /** Adds a match at the positions {@code [start, end)}, of the query's part with some number. */
  void add(int start, int end, int part) {
    if (size == starts.length) {
      starts = ArrayUtil.grow(starts);
      ends = ArrayUtil.growExact(ends, starts.length);
      partOf = ArrayUtil.growExact(partOf, starts.length);
    }
    starts[size] = start;
    ends[size] = end;
    partOf[size++] = part;
    parts = Math.max(parts, part + 1);
  }

  /** Puts matches of one position each in order. */
  void sortTerms() {
    long[] keys = new long[size];
    Arrays.setAll(keys, k -> (long) starts[k] << Integer.SIZE | partOf[k]);
    Arrays.sort(keys);
    for (int k = 0; k < size; k++) {
      starts[k] = (int) (keys[k] >>> Integer.SIZE);
      ends[k] = starts[k] + 1;
      partOf[k] = (int) keys[k];
    }
  }

  /** Returns the number of matches. */
  public int size() {
    return size;
  }

  /** Returns the first position of a match. */
  public int start(int match) {
    return starts[match];
  }

  /** Returns the position after a match. */
  public int end(int match) {
    return ends[match];
  }

  /** Returns the first match that starts at or after a position. */
  public int firstFrom(long position) {
    int low = 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (starts[middle] < position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the best windows that do not overlap, in order; or the first if there is no match. */
  public List<Window> best(int count, int width) {
    if (size == 0) {
      return List.of(new Window(0, width, 0));
    }
    int[] reach = new int[size];
    long[] ranked = rank(width, reach);
    if (count == 1) {
      ranked = new long[] {Arrays.stream(ranked).max().orElseThrow()};
    }
    Arrays.sort(ranked);
    List<Window> chosen = new ArrayList<>();
    for (int k = ranked.length - 1; k >= 0 && chosen.size() < count; k--) {
      int first = ~(int) ranked[k];
      place(
          chosen,
          starts[first],
          reach[first],
          width,
          Float.intBitsToFloat((int) (ranked[k] >> 32)));
    }
    // What is left lies between chosen windows, where its own no longer fits.
    for (int k = 0; k < size && chosen.size() < count; k++) {
      place(chosen, starts[k], ends[k], width, weights[partOf[k]] / UNIT);
    }
    return chosen;
  }

  /**
   * Scores the window that starts at each match, and notes where its last match ends. Returns the
   * scores' bits above the matches' complements, so that the earlier of two equals ranks higher.
   */
  private long[] rank(int width, int[] reach) {
    int[] counts = new int[parts];
    for (int k = 0; k < size; k++) {
      counts[partOf[k]]++;
    }
    weights = new long[counts.length];
    Arrays.setAll(
        weights, part -> (long) (UNIT * (1 + Math.log((double) size / Math.max(1, counts[part])))));
    Arrays.fill(counts, 0);
    long[] ranked = new long[size];
    long score = 0;
    for (int first = 0, end = 0, last = 0; first < size; first++) {
      for (; end < size && (end == first || ends[end] - starts[first] <= width); end++) {
        score += gain(weights[partOf[end]], counts[partOf[end]]++);
        last = Math.max(last, ends[end]);
      }
      reach[first] = Math.clamp((long) starts[first] + width, ends[first], last);
      ranked[first] = (long) Float.floatToIntBits(score / UNIT) << 32 | (~first & 0xFFFFFFFFL);
      score -= gain(weights[partOf[first]], --counts[partOf[first]]);
    }
    return ranked;
  }

  /** All repeats together are worth a third of the first match. */
  private static long gain(long weight, int before) {
    return weight >> Math.min(Long.SIZE - 1, 2L * before);
  }

  /** Adds a window around {@code [start, end)}, unless a chosen one has any of those positions. */
  private static void place(List<Window> chosen, int start, int end, int width, float score) {
    int at = 0;
    for (int high = chosen.size(); at < high; ) {
      int middle = (at + high) >>> 1;
      if (chosen.get(middle).to <= start) {
        at = middle + 1;
      } else {
        high = middle;
      }
    }
    long floor = at == 0 ? 0 : chosen.get(at - 1).to;
    long ceiling = at == chosen.size() ? Long.MAX_VALUE : chosen.get(at).from;
    if (end <= ceiling) {
      long from = Math.max(floor, start - Math.max(0, width - (end - start)) / 2);
      chosen.add(at, new Window(from, Math.clamp(from + width, end, ceiling), score));
    }
  }
}
