// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.timing;

import java.nio.file.Path;

/**
 * One party to a comparison.
 *
 * @param name what messages and recordings call it
 * @param folder its index or sequence
 * @param vectorApi whether its JVM has the Vector API
 * @param threads the number of threads that put queries to it at once
 */
public record Side(String name, Path folder, boolean vectorApi, int threads) {
  /** Creates a side with the Vector API and one thread. */
  public Side(String name, Path folder) {
    this(name, folder, true, 1);
  }
}
