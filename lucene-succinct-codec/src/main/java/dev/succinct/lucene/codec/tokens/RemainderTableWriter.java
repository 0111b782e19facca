// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefHash;

/**
 * Counts gaps or forms, and writes their {@link RemainderTable}. Its heap is bounded: it numbers
 * only the first values that come, and finds a symbol's favourites with a fixed number of counters,
 * where a new value takes over the lowest (Metwally, Agrawal and El Abbadi's Space-Saving). Of a
 * frequent symbol, a sample of the tokens votes.
 */
final class RemainderTableWriter {
  private static final int MAX_BYTES = 1 << 22;
  private static final int COUNTERS = RemainderTable.MAX_FAVOURITES;
  private static final int ENOUGH_VOTES = 512;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final int RECENT_SHIFT = 10;

  private final PartWriter out;
  private final int maxValues;
  private final int contexts;
  private final int slots;

  private final BytesRefHash values = new BytesRefHash();
  private long[] counts = new long[0];
  private int valueBytes;

  /** Short values that were seen lately, each as its bytes below a one, and their numbers. */
  private final long[] recentKeys = new long[1 << RECENT_SHIFT];

  private final int[] recentNumbers = new int[recentKeys.length];

  /** For each symbol with favourites, by falling count: values' numbers and their counts. */
  private final int[] candidates;

  private final int[] votes;

  /** For each such symbol, the bits of {@link #draw} that must be 0 for its token to vote. */
  private final int[] voteMasks;

  private long draw;

  private int[] entryByNumber = new int[0];
  private int[] favourites = new int[0];

  /** Gives {@code slots} favourites to each symbol that occurs at least {@code minCount} times. */
  RemainderTableWriter(long[] symbolCounts, int minCount, int slots, PartWriter out) {
    this.out = out;
    this.slots = slots;
    maxValues = out.scratch().granularity().bufferSize(RemainderTable.MAX_ENTRIES_SHIFT);
    int frequent = 0;
    while (frequent < Math.min(symbolCounts.length, RemainderTable.MAX_CONTEXTS)
        && symbolCounts[frequent] >= minCount) {
      frequent++;
    }
    contexts = frequent;
    candidates = new int[contexts * COUNTERS];
    votes = new int[candidates.length];
    voteMasks = new int[contexts];
    Arrays.setAll(
        voteMasks, symbol -> (int) Long.highestOneBit(symbolCounts[symbol] / ENOUGH_VOTES | 1) - 1);
  }

  /** Counts a value, and returns its number, or -1 if it gets none. */
  int add(int symbol, BytesRef value) {
    int number = value.length < Long.BYTES ? numberOfShort(value) : number(value);
    if (number >= 0) {
      counts[number]++;
      draw += GOLDEN;
      if (symbol < contexts && ((int) (draw >>> Integer.SIZE) & voteMasks[symbol]) == 0) {
        vote(symbol * COUNTERS, number);
      }
    }
    return number;
  }

  private int numberOfShort(BytesRef value) {
    long key = 1;
    for (int k = 0; k < value.length; k++) {
      key = key << Byte.SIZE | (value.bytes[value.offset + k] & 0xFF);
    }
    int slot = (int) ((key * GOLDEN) >>> -RECENT_SHIFT);
    if (recentKeys[slot] != key) {
      recentKeys[slot] = key;
      recentNumbers[slot] = number(value);
    }
    return recentNumbers[slot];
  }

  private int number(BytesRef value) {
    if (value.length > RemainderTable.MAX_LENGTH) {
      return -1;
    } else if (values.size() == maxValues || valueBytes >= MAX_BYTES) {
      return values.find(value);
    }
    int number = values.add(value);
    if (number < 0) {
      return -number - 1;
    }
    valueBytes += value.length;
    counts = ArrayUtil.grow(counts, number + 1);
    return number;
  }

  private void vote(int first, int number) {
    int at = first;
    while (at < first + COUNTERS - 1 && candidates[at] != number && votes[at] > 0) {
      at++;
    }
    int count = Math.min(votes[at], Integer.MAX_VALUE - 1) + 1;
    for (; at > first && votes[at - 1] < count; at--) {
      candidates[at] = candidates[at - 1];
      votes[at] = votes[at - 1];
    }
    candidates[at] = number;
    votes[at] = count;
  }

  /** Ends counting and writes the table. */
  void write() throws IOException {
    int shift = RemainderTable.MAX_ENTRIES_SHIFT;
    long[] order = new long[values.size()];
    int size = 0;
    for (int number = 0; number < order.length; number++) {
      if (counts[number] > 1) {
        order[size++] = -counts[number] << shift | number;
      }
    }
    Arrays.sort(order, 0, size);
    entryByNumber = new int[order.length];
    Arrays.fill(entryByNumber, -1);
    Spool bytes = out.scratch().spool();
    MonotoneArray.Writer starts = new MonotoneArray.Writer(out);
    BytesRef value = new BytesRef();
    for (int entry = 0; entry < size; entry++) {
      int number = (int) order[entry] & ((1 << shift) - 1);
      entryByNumber[number] = entry;
      starts.add(bytes.size());
      values.get(number, value);
      bytes.writeBytes(value.bytes, value.offset, value.length);
    }
    starts.add(bytes.size());
    out.number(size);
    out.part(bytes);
    starts.finish();
    chooseFavourites();
    out.number(contexts);
    out.number(slots);
    PackedArray.write(out, favourites.length, slot -> favourites[slot]);
  }

  private void chooseFavourites() {
    favourites = new int[contexts * slots];
    for (int symbol = 0; symbol < contexts; symbol++) {
      int chosen = 0;
      for (int at = symbol * COUNTERS; at < (symbol + 1) * COUNTERS && chosen < slots; at++) {
        if (votes[at] > 0 && entryByNumber[candidates[at]] >= 0) {
          favourites[symbol * slots + chosen++] = entryByNumber[candidates[at]];
        }
      }
    }
  }

  /** Returns the rank of a value for a symbol, or -1 if the table lacks the value. */
  int rank(int symbol, int number) {
    int entry = number < 0 ? -1 : entryByNumber[number];
    if (entry < 0 || symbol >= contexts) {
      return entry;
    }
    for (int slot = 0; slot < slots; slot++) {
      if (favourites[symbol * slots + slot] == entry) {
        return slot;
      }
    }
    return slots + entry;
  }

  /** Points {@code target} at the value with a number. */
  BytesRef value(int number, BytesRef target) {
    return values.get(number, target);
  }
}
