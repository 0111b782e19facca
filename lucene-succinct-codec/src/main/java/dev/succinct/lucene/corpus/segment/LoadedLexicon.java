// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import dev.succinct.lucene.codec.field.SymbolWalk;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * All terms of a corpus on the heap, numbered by their bytes, with their symbols and frequencies.
 * With it, finding a term, decoding a symbol and comparing two cost a few loads each, where the
 * dictionaries on disk take a microsecond in every segment. Immutable.
 */
public final class LoadedLexicon implements Lexicon {
  /** About what an entry of a segment's vocabulary takes here, beside the term's bytes. */
  private static final int BYTES_PER_SYMBOL = 32;

  private final List<Segment> segments;

  /** By segment and symbol. */
  private final int[][] ids;

  /** The term of an id ends where the next one starts, and so do its places. */
  private byte[] bytes = new byte[0];

  private int[] termStarts = {0};
  private int[] placeStarts = {0};

  /** A <em>place</em> is the number of a segment that has the term, above its symbol there. */
  private final long[] places;

  private long[] frequencies = new long[0];
  private int size;

  /** Ids plus one, probed linearly. */
  private int[] table = new int[0];

  private record Walk(int segment, SymbolWalk terms) {}

  private LoadedLexicon(List<Segment> segments, int symbols) {
    this.segments = segments;
    ids = new int[segments.size()][];
    places = new long[symbols];
  }

  /**
   * Loads the terms if look-ups in the dictionaries have by now cost about as much as that will, so
   * that at worst twice the necessary time is spent. Returns null if they have not, if a reader may
   * hide terms, or if the result would take more than {@code maxBytes}.
   */
  public static @Nullable LoadedLexicon ifWorthwhile(List<Segment> segments, long maxBytes)
      throws IOException {
    long symbols = 0;
    long spent = 0;
    for (Segment segment : segments) {
      if (!segment.words().isBare()) {
        return null;
      }
      symbols += segment.words().size();
      spent += segment.words().work();
    }
    if (spent <= symbols || symbols * BYTES_PER_SYMBOL > maxBytes) {
      return null;
    }
    LoadedLexicon lexicon = new LoadedLexicon(segments, (int) symbols);
    if (!lexicon.read(maxBytes - symbols * BYTES_PER_SYMBOL)) {
      return null;
    }
    lexicon.hash();
    for (int k = 0; k < segments.size(); k++) {
      segments.get(k).words().use(lexicon, k);
    }
    return lexicon;
  }

  private boolean read(long maxTermBytes) throws IOException {
    PriorityQueue<Walk> queue =
        new PriorityQueue<>(Comparator.comparing((Walk walk) -> walk.terms().term()));
    for (int k = 0; k < ids.length; k++) {
      ids[k] = new int[segments.get(k).words().size()];
      Walk walk = new Walk(k, segments.get(k).words().walk());
      if (walk.terms().next()) {
        queue.add(walk);
      }
    }
    for (int place = 0; !queue.isEmpty(); place++) {
      Walk walk = queue.remove();
      SymbolWalk terms = walk.terms();
      if (size == 0 || !isTerm(size - 1, terms.term())) {
        if (termStarts[size] + (long) terms.term().length > maxTermBytes) {
          return false;
        }
        append(terms.term());
      }
      ids[walk.segment()][terms.symbol()] = size - 1;
      places[place] = (long) walk.segment() << Integer.SIZE | terms.symbol();
      placeStarts[size] = place + 1;
      Segment segment = segments.get(walk.segment());
      frequencies[size - 1] +=
          terms.frequency() - segment.live().countDeleted(terms.symbol(), segment.field());
      if (terms.next()) {
        queue.add(walk);
      }
    }
    return true;
  }

  private void append(BytesRef term) {
    int start = termStarts[size++];
    bytes = ArrayUtil.grow(bytes, start + term.length);
    termStarts = ArrayUtil.grow(termStarts, size + 1);
    placeStarts = ArrayUtil.grow(placeStarts, size + 1);
    frequencies = ArrayUtil.grow(frequencies, size);
    System.arraycopy(term.bytes, term.offset, bytes, start, term.length);
    termStarts[size] = start + term.length;
  }

  private void hash() {
    table = new int[Integer.highestOneBit(3 * size + 1)];
    for (int id = 0; id < size; id++) {
      table[slot(new BytesRef(bytes, termStarts[id], termStarts[id + 1] - termStarts[id]))] =
          id + 1;
    }
  }

  private int slot(BytesRef term) {
    int slot = term.hashCode() & (table.length - 1);
    while (table[slot] != 0 && !isTerm(table[slot] - 1, term)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private boolean isTerm(int id, BytesRef term) {
    return Arrays.equals(
        bytes,
        termStarts[id],
        termStarts[id + 1],
        term.bytes,
        term.offset,
        term.offset + term.length);
  }

  /** Returns the symbol of a term in a segment, or -1. */
  int symbol(int segment, BytesRef term) {
    int id = table[slot(term)] - 1;
    for (int place = id < 0 ? 0 : placeStarts[id]; place < placeStarts[id + 1]; place++) {
      if (places[place] >>> Integer.SIZE == segment) {
        return (int) places[place];
      }
    }
    return -1;
  }

  /** Returns copies of the terms of {@code symbols[0, count)}. */
  BytesRef[] terms(int segment, int[] symbols, int count) {
    // Each step is taken for all before the next, so that their cache misses overlap.
    int[] spans = new int[2 * count];
    for (int k = 0; k < count; k++) {
      spans[2 * k] = ids[segment][symbols[k]];
    }
    for (int k = 0; k < count; k++) {
      spans[2 * k + 1] = termStarts[spans[2 * k] + 1];
      spans[2 * k] = termStarts[spans[2 * k]];
    }
    BytesRef[] terms = new BytesRef[count];
    for (int k = 0; k < count; k++) {
      terms[k] = new BytesRef(ArrayUtil.copyOfSubArray(bytes, spans[2 * k], spans[2 * k + 1]));
    }
    return terms;
  }

  int id(int segment, int symbol) {
    return ids[segment][symbol];
  }

  @Override
  public int bound() {
    return size;
  }

  @Override
  public boolean isOrdered() {
    return true;
  }

  @Override
  public void toIds(Segment segment, int[] symbols, int count) {
    int[] bySymbol = ids[segments.indexOf(segment)];
    for (int k = 0; k < count; k++) {
      symbols[k] = bySymbol[symbols[k]];
    }
  }

  @Override
  public BytesRef term(int id) {
    return new BytesRef(ArrayUtil.copyOfSubArray(bytes, termStarts[id], termStarts[id + 1]));
  }

  @Override
  public long knownFrequency(int id) {
    return frequencies[id];
  }

  @Override
  public long frequency(int id) {
    return frequencies[id];
  }

  @Override
  public long ramBytesUsed() {
    return bytes.length
        + (long) Integer.BYTES
            * (termStarts.length + placeStarts.length + table.length + places.length)
        + (long) Long.BYTES * (places.length + frequencies.length);
  }
}
