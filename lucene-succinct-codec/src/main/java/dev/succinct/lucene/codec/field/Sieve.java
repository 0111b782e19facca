// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import java.io.IOException;

/** Picks those occurrences of a term that a caller has a use for. */
public interface Sieve {
  /**
   * Finds them in a window of the sequence. It may let other tokens through as well.
   *
   * @param hits receives their distances from {@code from}, rising; it has room for {@code count}
   * @return their number
   */
  int find(long from, int count, int[] hits) throws IOException;

  /** Returns what each of them adds to the frequency of its document. */
  int weight();
}
