// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence;

import java.io.IOException;

/**
 * A read-only string of symbols, each in {@code [0, alphabetSize())}.
 *
 * <p>This is all that a rank/select index knows of its data. It calls a sequence from one thread at
 * a time, and expects the same answers for as long as it is used.
 */
public interface Sequence {
  /** Returns the number of symbols in the string. */
  long length();

  /** Returns a bound, at least 1, that every symbol is below. Not every symbol need occur. */
  int alphabetSize();

  /** Returns the symbol at offset {@code i}, counted from 0. */
  int access(long i) throws IOException;

  /**
   * Copies the symbols at {@code [from, from + count)} to the start of {@code target}. Override
   * this if neighbours are cheaper to read together.
   */
  default void read(long from, int[] target, int count) throws IOException {
    for (int k = 0; k < count; k++) {
      target[k] = access(from + k);
    }
  }
}
