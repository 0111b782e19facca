// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.ByteBlockPool;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefHash;
import org.apache.lucene.util.Counter;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;

/**
 * Learns only the terms that it is asked about, decodes each once for each segment, and remembers
 * the frequencies that it has found. If there is just one segment, an id is the symbol and nothing
 * is decoded or kept.
 */
public final class GrowingLexicon implements Lexicon {
  private final List<Segment> segments;
  private final Counter termBytes = Counter.newCounter();

  /** Each symbol's id plus one. */
  private final Map<Segment, SymbolNotes> ids = new HashMap<>();

  private @Nullable BytesRefHash terms;

  /** By id, plus one. */
  private long[] frequencies = new long[0];

  /** Creates an empty lexicon for all segments of a corpus. */
  public GrowingLexicon(List<Segment> segments) {
    this.segments = segments;
  }

  @Override
  public boolean isOrdered() {
    return false;
  }

  @Override
  public int bound() throws IOException {
    long bound = 0;
    for (Segment segment : segments) {
      bound += segment.words().size();
    }
    return (int) Math.min(bound, ArrayUtil.MAX_ARRAY_LENGTH - 1);
  }

  @Override
  public void toIds(Segment segment, int[] symbols, int count) throws IOException {
    if (segments.size() == 1) {
      return;
    }
    int size = segment.words().size();
    SymbolNotes known = ids.computeIfAbsent(segment, any -> new SymbolNotes(size));
    for (int k = 0; k < count; k++) {
      int id = known.get(symbols[k]) - 1;
      if (id < 0) {
        segment.deadline().step();
        id = terms().add(segment.words().term(symbols[k]));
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

  @Override
  public BytesRef term(int id) throws IOException {
    return segments.size() == 1
        ? segments.getFirst().words().term(id)
        : BytesRef.deepCopyOf(terms().get(id, new BytesRef()));
  }

  @Override
  public long knownFrequency(int id) throws IOException {
    if (segments.size() == 1) {
      return segments.getFirst().knownFrequency(id);
    }
    return id < frequencies.length ? frequencies[id] - 1 : -1;
  }

  @Override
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
