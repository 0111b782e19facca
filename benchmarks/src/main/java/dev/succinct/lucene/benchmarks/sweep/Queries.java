// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.sweep;

import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.lucene.util.ArrayUtil;

/** Random queries with their answers, which come from one pass over the plain symbols. */
final class Queries {
  private final int[] symbols;
  private final long[] offsets;
  private final long[] numbers;
  private final long[] ends;
  private final long[] ranks;

  /** Each query takes the symbol of a random token; a rank takes a random offset besides. */
  Queries(Sequence sequence, int count) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    offsets = random.longs(count, 0, sequence.length()).toArray();
    ends = random.longs(count, 0, sequence.length()).toArray();
    symbols = new int[count];
    for (int q = 0; q < count; q++) {
      symbols[q] = sequence.access(offsets[q]);
    }
    numbers = ranks(sequence, offsets);
    Arrays.setAll(numbers, q -> numbers[q] + 1);
    ranks = ranks(sequence, ends);
  }

  private long[] ranks(Sequence sequence, long[] limits) throws IOException {
    List<Integer> order =
        IntStream.range(0, limits.length)
            .boxed()
            .sorted(Comparator.comparingLong(q -> limits[q]))
            .toList();
    long[] seen = new long[sequence.alphabetSize()];
    long[] result = new long[limits.length];
    long i = 0;
    for (int q : order) {
      for (; i < limits[q]; i++) {
        seen[sequence.access(i)]++;
      }
      result[q] = seen[symbols[q]];
    }
    return result;
  }

  int size() {
    return symbols.length;
  }

  /** Runs the q-th select or rank, and throws if the answer is wrong. */
  void run(RankSelect index, boolean select, int q) throws IOException {
    check(
        select, q, select ? index.select(symbols[q], numbers[q]) : index.rank(symbols[q], ends[q]));
  }

  /** Does the same for the queries {@code [from, to)} as one batch. */
  void runBatch(RankSelect index, boolean select, int from, int to) throws IOException {
    int[] batch = ArrayUtil.copyOfSubArray(symbols, from, to);
    long[] answers = ArrayUtil.copyOfSubArray(select ? numbers : ends, from, to);
    if (select) {
      index.select(batch, answers, batch.length);
    } else {
      index.rank(batch, answers, batch.length);
    }
    for (int q = from; q < to; q++) {
      check(select, q, answers[q - from]);
    }
  }

  private void check(boolean select, int q, long answer) {
    long expected = select ? offsets[q] : ranks[q];
    if (answer != expected) {
      throw new IllegalStateException(
          (select ? "select" : "rank") + " " + q + " gave " + answer + ", not " + expected);
    }
  }
}
