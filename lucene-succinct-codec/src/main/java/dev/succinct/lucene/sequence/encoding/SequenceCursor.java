// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * A sequence that can be searched a window at a time. For one thread.
 *
 * <p>A window is {@code [from, from + count)}, lies inside the sequence, and holds at most {@value
 * #MAX_WINDOW} symbols. The searches here decode it and compare; an encoding overrides them if it
 * can do better.
 */
public abstract class SequenceCursor implements Sequence {
  /** The longest window. */
  public static final int MAX_WINDOW = 4096;

  /** Stands for a number of occurrences that the caller does not know. */
  public static final int UNKNOWN = -1;

  private final long length;
  private final int alphabetSize;
  private int[] decoded = new int[0];
  private DecodingScanner.@Nullable Decoded scanned;

  /** Creates a cursor over {@code length} symbols below {@code alphabetSize}. */
  protected SequenceCursor(long length, int alphabetSize) {
    this.length = length;
    this.alphabetSize = alphabetSize;
  }

  /** Makes any sequence searchable. */
  public static SequenceCursor of(Sequence sequence) {
    if (sequence instanceof SequenceCursor cursor) {
      return cursor;
    }
    return new SequenceCursor(sequence.length(), sequence.alphabetSize()) {
      @Override
      public int access(long i) throws IOException {
        return sequence.access(i);
      }

      @Override
      public void read(long from, int[] target, int count) throws IOException {
        sequence.read(from, target, count);
      }
    };
  }

  @Override
  public final long length() {
    return length;
  }

  @Override
  public final int alphabetSize() {
    return alphabetSize;
  }

  /** Returns a rough cost of searching one symbol, in nanoseconds, for choosing a strategy. */
  public float scanCost() {
    return 1.5f;
  }

  /** Returns the same for a symbol of a long run, which the processor fetches ahead. */
  public float sweepCost() {
    return scanCost();
  }

  /** Returns a rough cost of one {@link #access} at a random offset, in nanoseconds. */
  public float accessCost() {
    return 30;
  }

  /** Notes what an {@link #access} at an offset will load, for {@link #fetch}. */
  public void request(long i) throws IOException {}

  /** Does the same for a search for a symbol in a window that is not empty. */
  public void request(int symbol, long from, int count) throws IOException {
    request(from);
  }

  /** Brings all that was requested into the cache, so that the misses overlap. */
  public void fetch() throws IOException {}

  private int[] decode(long from, int count) throws IOException {
    decoded = ArrayUtil.growNoCopy(decoded, count);
    read(from, decoded, count);
    return decoded;
  }

  /**
   * Finds a symbol in a window.
   *
   * @param total the number of occurrences in the window, or {@link #UNKNOWN}
   * @param hits receives their distances from {@code from}, rising; it has room for {@code count}
   * @return the number of occurrences
   */
  public int find(int symbol, long from, int count, int total, int[] hits) throws IOException {
    int[] window = decode(from, count);
    int found = 0;
    for (int k = 0; k < count; k++) {
      if (window[k] == symbol) {
        hits[found++] = k;
      }
    }
    return found;
  }

  /** Returns the number of occurrences of a symbol in a window. */
  public int count(int symbol, long from, int count) throws IOException {
    int[] window = decode(from, count);
    int found = 0;
    for (int k = 0; k < count; k++) {
      found += window[k] == symbol ? 1 : 0;
    }
    return found;
  }

  /**
   * Returns the distance from {@code from} of the occurrence that has {@code k} before it in a
   * window that holds exactly {@code total}, or -1 if the window turns out to hold too few.
   */
  public int select(int symbol, long from, int count, int k, int total) throws IOException {
    int[] window = decode(from, count);
    for (int i = 0; i < count; i++) {
      if (window[i] == symbol && k-- == 0) {
        return i;
      }
    }
    return -1;
  }

  /** Returns a scanner for a set that is not empty. */
  public SymbolScanner scanner(SymbolSet members) throws IOException {
    if (scanned == null) {
      scanned = new DecodingScanner.Decoded(this);
    }
    return new DecodingScanner(members, scanned);
  }
}
