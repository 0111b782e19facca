// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.core;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;

/** The metadata of a rank/select index: immutable, small, and shared by all threads. */
public interface StoredIndex {
  /** The longest sequence that an index covers. */
  long MAX_LENGTH = 1L << 38;

  /** The largest alphabet that an index covers. */
  int MAX_ALPHABET_SIZE = 1 << 30;

  /**
   * Returns a cursor for the thread that owns {@code in} and {@code sequence}, which must hold the
   * symbols that the index was built over. This is cheap: it reads nothing.
   */
  RankSelect open(BitInput in, SequenceCursor sequence) throws IOException;
}
