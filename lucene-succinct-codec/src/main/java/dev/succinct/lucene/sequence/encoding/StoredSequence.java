// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;

/** The metadata of an encoded sequence: immutable, small, and shared by all threads. */
public interface StoredSequence {
  /** Returns a cursor for the thread that owns {@code in}. This is cheap: it reads nothing. */
  SequenceCursor open(BitInput in) throws IOException;
}
