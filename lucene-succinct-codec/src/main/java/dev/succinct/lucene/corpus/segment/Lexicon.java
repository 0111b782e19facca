// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.ByteBlockPool;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefHash;
import org.apache.lucene.util.Counter;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;

/**
 * Gives a term one <em>id</em> across segments, and remembers its frequency. It learns only the
 * terms that it is asked about, and decodes each once for each segment. If there is just one
 * segment, an id is the symbol and nothing is decoded.
 */
public final class Lexicon implements Accountable {
  private final List<Segment> segments;
  private final Counter termBytes = Counter.newCounter();

  /** Each symbol's id plus one. */
  private final Map<Segment, SymbolNotes> ids = new HashMap<>();

  private @Nullable BytesRefHash terms;

  /** By id, plus one. */
  private long[] frequencies = new long[0];

  /** Creates an empty lexicon for all segments of a corpus. */
  public Lexicon(List<Segment> segments) {
    this.segments = segments;
  }

  /** Returns a tally by id, given counts by symbol; it may be one of the two that were passed. */
  public Tally merge(@Nullable Tally byId, Segment segment, Tally bySymbol) throws IOException {
    if (byId == null && segments.size() == 1) {
      return bySymbol;
    }
    int[] keys = new int[bySymbol.size()];
    Arrays.setAll(keys, bySymbol::key);
    if (segments.size() > 1) {
      toIds(segment, keys);
    }
    // Nothing below can time out, so the counts are added wholly or not at all.
    Tally sum = byId == null ? new Tally(idBound()) : byId;
    sum.reserve(keys.length);
    for (int k = 0; k < keys.length; k++) {
      sum.add(keys[k], bySymbol.count(k));
    }
    return sum;
  }

  private int idBound() throws IOException {
    long bound = 0;
    for (Segment segment : segments) {
      bound += segment.vocabularySize();
    }
    return (int) Math.min(bound, ArrayUtil.MAX_ARRAY_LENGTH - 1);
  }

  private void toIds(Segment segment, int[] symbols) throws IOException {
    int size = segment.vocabularySize();
    SymbolNotes known = ids.computeIfAbsent(segment, any -> new SymbolNotes(size));
    for (int k = 0; k < symbols.length; k++) {
      int id = known.get(symbols[k]) - 1;
      if (id < 0) {
        segment.deadline().step();
        id = terms().add(segment.term(symbols[k]));
        id = id < 0 ? -1 - id : id;
        known.set(symbols[k], id + 1);
      }
      symbols[k] = id;
    }
  }

  private BytesRefHash terms() {
    if (terms == null) {
      terms =
          new BytesRefHash(
              new ByteBlockPool(new ByteBlockPool.DirectTrackingAllocator(termBytes)),
              BytesRefHash.DEFAULT_CAPACITY,
              new BytesRefHash.DirectBytesStartArray(BytesRefHash.DEFAULT_CAPACITY, termBytes));
    }
    return terms;
  }

  /** Returns a copy of the term that has an id. */
  public BytesRef term(int id) throws IOException {
    return segments.size() == 1
        ? segments.getFirst().term(id)
        : BytesRef.deepCopyOf(terms().get(id, new BytesRef()));
  }

  /** Returns {@link #frequency} if that takes no search, and else -1. */
  public long knownFrequency(int id) throws IOException {
    if (segments.size() == 1) {
      return segments.getFirst().knownFrequency(id);
    }
    return id < frequencies.length ? frequencies[id] - 1 : -1;
  }

  /** Returns how often the term with an id occurs in live documents. */
  public long frequency(int id) throws IOException {
    long frequency = knownFrequency(id);
    if (frequency < 0) {
      frequency = 0;
      BytesRef term = term(id);
      for (Segment segment : segments) {
        frequency += segment.frequency(term);
      }
      if (segments.size() > 1) {
        frequencies = ArrayUtil.grow(frequencies, terms().size());
        frequencies[id] = frequency + 1;
      }
    }
    return frequency;
  }

  @Override
  public long ramBytesUsed() {
    long bytes = RamUsageEstimator.sizeOf(frequencies) + (terms == null ? 0 : terms.ramBytesUsed());
    for (SymbolNotes notes : ids.values()) {
      bytes += notes.ramBytesUsed();
    }
    return bytes;
  }
}
