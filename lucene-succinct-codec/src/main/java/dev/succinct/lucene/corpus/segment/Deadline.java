// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.QueryTimeout;
import org.jspecify.annotations.Nullable;

/** Asks a {@link QueryTimeout} at the first step of work, and then every {@value #INTERVAL}. */
public final class Deadline {
  static final int INTERVAL = 256;

  private final @Nullable QueryTimeout timeout;
  private int stepsLeft;

  /** Creates a deadline that never passes if the time-out is null. */
  public Deadline(@Nullable QueryTimeout timeout) {
    this.timeout = timeout;
  }

  /** Accounts for a document, a hit or a term. */
  public void step() {
    step(1);
  }

  /** Accounts for so many tokens, which are at most {@value #INTERVAL}. */
  public void step(int steps) {
    stepsLeft -= steps;
    if (stepsLeft < 0) {
      stepsLeft = 0;
      if (timeout != null && timeout.shouldExit()) {
        throw new ExitingReaderException("the look-up was stopped by its time-out: " + timeout);
      }
      stepsLeft = INTERVAL;
    }
  }
}
