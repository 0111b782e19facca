// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import java.io.IOException;

/** Numbered queries, ready to be answered by one side. For one thread. */
public interface Task {
  /** Returns the answer to a query, or a hash of it, which must be the same on every side. */
  long answer(int query) throws IOException;
}
