// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.internal.hppc.IntLongHashMap;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.ByteBlockPool;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefHash;
import org.apache.lucene.util.Counter;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;

/**
 * Counts terms across segments. Within a segment it counts symbols, and looks each one up once,
 * when the next segment starts or the terms are asked for.
 */
public final class TermTally implements Accountable {
  private final Counter termBytes = Counter.newCounter();
  private final IntLongHashMap bySymbol = new IntLongHashMap();
  private @Nullable Segment current;
  private @Nullable BytesRefHash terms;
  private long[] counts = new long[0];

  /** Creates an empty tally. */
  public TermTally() {}

  /** Counts one token. */
  public void add(Segment segment, int symbol) throws IOException {
    if (!segment.equals(current)) {
      resolve();
      current = segment;
    }
    bySymbol.addTo(symbol, 1);
  }

  private BytesRefHash resolve() throws IOException {
    if (terms == null) {
      terms =
          new BytesRefHash(
              new ByteBlockPool(new ByteBlockPool.DirectTrackingAllocator(termBytes)),
              BytesRefHash.DEFAULT_CAPACITY,
              new BytesRefHash.DirectBytesStartArray(BytesRefHash.DEFAULT_CAPACITY, termBytes));
    }
    if (current != null && !bySymbol.isEmpty()) {
      // Rare symbols of one frequency rise with their terms, so the dictionary is read forwards.
      int[] symbols = bySymbol.keys().toArray();
      Arrays.sort(symbols);
      for (int symbol : symbols) {
        current.deadline().step();
        int id = terms.add(current.field().vocabulary().term(symbol));
        counts = ArrayUtil.grow(counts, terms.size());
        counts[id < 0 ? -1 - id : id] += bySymbol.remove(symbol);
      }
    }
    return terms;
  }

  /** Returns the number of distinct terms, which are numbered from 0. */
  public int size() throws IOException {
    return resolve().size();
  }

  /** Returns a term below {@link #size}, in bytes that the caller must not change. */
  public BytesRef term(int id) {
    return Objects.requireNonNull(terms).get(id, new BytesRef());
  }

  /** Returns the count of a term, as of the last call of {@link #size}. */
  public long count(int id) {
    return counts[id];
  }

  @Override
  public long ramBytesUsed() {
    long table = terms == null ? 0 : terms.ramBytesUsed();
    return table + bySymbol.ramBytesUsed() + RamUsageEstimator.sizeOf(counts);
  }
}
