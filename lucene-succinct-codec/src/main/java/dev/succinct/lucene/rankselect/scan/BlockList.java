// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.scan;

import java.io.IOException;

/** A cursor over the blocks in which one symbol occurs. */
abstract sealed class BlockList permits CountedList, RareList {
  /** Stands for the block after the symbol's last. */
  static final long END = Long.MAX_VALUE;

  /** The occurrences of the symbol in all. */
  long frequency;

  /** After {@link #seekOccurrence}: the occurrences before the current block. */
  long before;

  /** After {@link #seekOccurrence}: the occurrences in the current block. */
  int inside;

  /** Requests the start of a symbol's list from the input, and stays where it is. */
  abstract void request(int symbol) throws IOException;

  /** Moves to the list of a symbol. */
  abstract void reset(int symbol) throws IOException;

  /** Moves to the first block from {@code target} on and returns it, or returns {@link #END}. */
  abstract long seekBlock(long target) throws IOException;

  /** Returns the number of the symbol's blocks, or a bound. */
  long stretches() {
    return frequency;
  }

  /** Returns the occurrences before the block that {@link #seekBlock} found. */
  abstract long countBefore() throws IOException;

  /** Returns the occurrences before and in that block. */
  abstract long countThrough() throws IOException;

  /** Moves to the block of the occurrence that has {@code k} before it, and returns that block. */
  abstract long seekOccurrence(long k) throws IOException;
}
