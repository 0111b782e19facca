// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.contexts;

import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;

/** What follows each context, and how often. */
interface Model {
  /** Decodes the symbol after a context. The two inputs are forks of one. */
  int next(long context, RangeDecoder decoder, BitInput pointers, BitInput rows) throws IOException;
}
