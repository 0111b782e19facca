// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.rankselect.core.Stretches;
import dev.succinct.lucene.sequence.encoding.Chunks;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/**
 * Serves a caller that goes through many terms of a field that has neither postings nor an index,
 * as {@code CheckIndex} and some merges do. Each term would cost a scan of the sequence. So once
 * those scans have cost as much as decoding it, one pass collects the offsets of all the next
 * terms, up to {@value #MAX_OFFSETS} of them. For one thread.
 */
final class Inverter {
  private static final int MAX_OFFSETS = 1 << 21;

  /** The least that a token costs in such a pass, in nanoseconds. */
  private static final float PASS_COST = 4;

  private final OwnTerms terms;
  private final SequenceCursor sequence;
  private int lastOrdinal = -1;

  /** What the scans for a rising run of terms have cost, for each token. */
  private float spent;

  /** Where the offsets of each collected term start, from the ordinal {@code first} on. */
  private int[] starts = {0};

  private int first;
  private long[] offsets = LongsRef.EMPTY_LONGS;

  Inverter(OwnTerms terms) throws IOException {
    this.terms = terms;
    this.sequence = terms.stored.sequence.open(terms.data.input());
  }

  /** Returns the occurrences of a term, or null if the caller is to scan for them. */
  @Nullable Stretches occurrences(int ordinal) throws IOException {
    if (ordinal < first || ordinal >= first + starts.length - 1) {
      if (ordinal != lastOrdinal) {
        spent = ordinal < lastOrdinal ? 0 : spent + sequence.scanCost();
        lastOrdinal = ordinal;
      }
      if (spent <= PASS_COST + sequence.scanCost()) {
        return null;
      }
      collect(ordinal);
      spent = 0;
    }
    int from = starts[ordinal - first];
    int to = starts[ordinal - first + 1];
    return from == to ? null : new Listed(offsets, from, to);
  }

  private void collect(int ordinal) throws IOException {
    OwnTermsEnum dictionary = new OwnTermsEnum(terms);
    // By symbol: the number of its term in this batch, from 1.
    int[] slots = new int[terms.stored.vocabularySize];
    int[] bounds = {0};
    int size = 0;
    for (; ordinal + size < slots.length; size++) {
      dictionary.seekExact(ordinal + (long) size);
      long frequency = dictionary.totalTermFreq();
      // Scanning for the few terms that would crowd out the others is no waste.
      int kept = frequency > MAX_OFFSETS / 8 ? 0 : (int) frequency;
      if (bounds[size] + kept > MAX_OFFSETS) {
        break;
      }
      if (bounds[size] + kept > sequence.length()) {
        throw terms.data.input().corrupt("the terms occur more often than there are tokens");
      }
      slots[dictionary.symbol()] = kept == 0 ? 0 : size + 1;
      bounds = ArrayUtil.grow(bounds, size + 2);
      bounds[size + 1] = bounds[size] + kept;
    }
    // A new array, since cursors may still be reading the last.
    long[] found = new long[bounds[size]];
    int[] next = ArrayUtil.copyOfSubArray(bounds, 0, size);
    int[] chunk = new int[Chunks.LENGTH];
    for (long from = 0; from < sequence.length(); from += chunk.length) {
      int count = (int) Math.min(chunk.length, sequence.length() - from);
      sequence.read(from, chunk, count);
      for (int k = 0; k < count; k++) {
        int slot = slots[chunk[k]];
        if (slot > 0) {
          found[next[slot - 1]++] = from + k;
        }
      }
    }
    first = ordinal;
    starts = ArrayUtil.copyOfSubArray(bounds, 0, size + 1);
    offsets = found;
  }

  /** Stretches of one occurrence each, for ranges that rise. */
  private static final class Listed extends Stretches {
    private final long[] offsets;
    private final int limit;
    private int upto;

    Listed(long[] offsets, int from, int to) {
      this.offsets = offsets;
      this.upto = from;
      this.limit = to;
    }

    @Override
    public boolean advance(int symbol, long from, long to) {
      while (upto < limit && offsets[upto] < from) {
        upto++;
      }
      start = upto < limit ? offsets[upto] : to;
      end = start + 1;
      return start < to;
    }

    @Override
    public int occurrences() {
      return 1;
    }
  }
}
