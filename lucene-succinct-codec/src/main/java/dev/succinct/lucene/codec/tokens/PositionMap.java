// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.FormatVersion;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;

/** Lucene's position of each token. Immutable, and shared by all threads. */
public sealed interface PositionMap permits PositionSteps, JumpLists {
  /** Locates the map of {@code length} tokens. */
  static PositionMap read(PartReader in, long length) throws IOException {
    return in.version() == FormatVersion.V1
        ? new JumpLists(in, length)
        : new PositionSteps(in, length);
  }

  /** Returns whether the positions of every document run 0, 1, 2, ... */
  boolean isRegular();

  /** Returns a bound on the number of tokens at one position. */
  int maxStack();

  /** Returns a cursor for one thread. */
  Cursor open(BitInput in) throws IOException;

  /** Maps between offsets and positions within one document. */
  interface Cursor {
    /** Moves to the document that has the tokens {@code [start, end)}. */
    void setDocument(long start, long end) throws IOException;

    /** Returns whether this document's positions run 0, 1, 2, ... */
    boolean isRegular() throws IOException;

    /** Returns whether the tokens {@code [from, to)} of any document have consecutive positions. */
    boolean isRun(long from, long to) throws IOException;

    /**
     * Keeps each bit k of a mask for which {@code length} tokens from {@code from + k} are a run.
     */
    default long runs(long from, long mask, int length) throws IOException {
      long kept = mask;
      for (long left = mask; left != 0; left &= left - 1) {
        long first = from + Long.numberOfTrailingZeros(left);
        kept ^= isRun(first, first + length) ? 0 : Long.lowestOneBit(left);
      }
      return kept;
    }

    /** Returns the position of this document's token at offset {@code i}. */
    int position(long i) throws IOException;

    /** Returns the position of the token at {@code to} less that of the one at {@code from}. */
    int distance(long from, long to) throws IOException;

    /** Returns the offset of the first token at or after a position, or the document's end. */
    long offset(long position) throws IOException;
  }
}
