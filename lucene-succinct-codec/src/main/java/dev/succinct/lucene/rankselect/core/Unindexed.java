// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.core;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rank and select with no index, by scanning. A query goes on from the last one if that was for the
 * same symbol and lay before it, so a walk through the occurrences reads the sequence once.
 */
public final class Unindexed implements RankSelect {
  private static final int WINDOW = SequenceCursor.MAX_WINDOW;

  /** Knows how often each symbol occurs. */
  public interface Counts {
    /** Returns the number of occurrences of a symbol. */
    long of(int symbol) throws IOException;
  }

  private final BitInput in;
  private final SequenceCursor sequence;
  private final Counts counts;

  /** The current symbol occurs {@code before} times ahead of {@code offset}. */
  private int current = -1;

  private long offset;
  private long before;

  /** Creates a cursor for the thread that owns its arguments. */
  public Unindexed(BitInput in, SequenceCursor sequence, Counts counts) {
    this.in = in;
    this.sequence = sequence;
    this.counts = counts;
  }

  @Override
  public long count(int symbol) throws IOException {
    return counts.of(symbol);
  }

  private void restart(int symbol) {
    current = symbol;
    offset = 0;
    before = 0;
  }

  @Override
  public long rank(int symbol, long i) throws IOException {
    if (i == sequence.length()) {
      return count(symbol);
    } else if (symbol != current || i < offset) {
      restart(symbol);
    }
    while (offset < i) {
      int length = (int) Math.min(WINDOW, i - offset);
      before += sequence.count(symbol, offset, length);
      offset += length;
    }
    return before;
  }

  @Override
  public long select(int symbol, long j) throws IOException {
    if (j < 1 || j > count(symbol)) {
      return -1;
    } else if (symbol != current || j <= before) {
      restart(symbol);
    }
    while (offset < sequence.length()) {
      int length = (int) Math.min(WINDOW, sequence.length() - offset);
      int inside = sequence.count(symbol, offset, length);
      if (before + inside >= j) {
        return offset + sequence.select(symbol, offset, length, (int) (j - 1 - before), inside);
      }
      before += inside;
      offset += length;
    }
    throw in.corrupt("the sequence lacks occurrence " + j + " of symbol " + symbol);
  }

  @Override
  public void rank(int[] symbols, long[] offsets, int count) throws IOException {
    for (int k : inOrder(symbols, offsets, count)) {
      offsets[k] = rank(symbols[k], offsets[k]);
    }
  }

  @Override
  public void select(int[] symbols, long[] js, int count) throws IOException {
    for (int k : inOrder(symbols, js, count)) {
      js[k] = select(symbols[k], js[k]);
    }
  }

  /** Orders a batch so that it reads the sequence once for each symbol. */
  private static List<Integer> inOrder(int[] symbols, long[] arguments, int count) {
    return IntStream.range(0, count)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(k -> symbols[k]).thenComparingLong(k -> arguments[k]))
        .toList();
  }

  /** This is the cost of a whole scan, so that a caller would rather scan its own range. */
  @Override
  public float selectCost() {
    return sequence.scanCost() * sequence.length();
  }

  @Override
  public int stretchLength() {
    return Math.clamp(sequence.length(), 1, Integer.MAX_VALUE);
  }

  @Override
  public Stretches stretches() {
    return new Stretches() {
      @Override
      public boolean advance(int symbol, long from, long to) {
        start = from;
        end = Math.min(to, from + WINDOW);
        return true;
      }
    };
  }
}
