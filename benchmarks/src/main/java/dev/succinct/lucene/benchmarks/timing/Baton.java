// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.timing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Lets several JVMs run one at a time, in turns. A machine's speed drifts over seconds; sides that
 * alternate many times a second meet the same machine. A file in a shared folder ends each turn.
 */
final class Baton {
  private static final String ABANDONED = "abandoned";
  private static final Duration POLL = Duration.ofMillis(2);

  private final Path folder;
  private final int sides;
  private int turn;

  /** Creates the baton of one side, counted from 0. */
  Baton(Path folder, int side, int sides) {
    this.folder = folder;
    this.sides = sides;
    this.turn = side;
  }

  /** Returns when it is this side's turn. */
  void await() throws IOException {
    while (turn > 0 && !Files.exists(folder.resolve("turn-" + (turn - 1)))) {
      if (Files.exists(folder.resolve(ABANDONED)) || !Files.exists(folder)) {
        throw new IOException("another side has failed");
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  /** Ends this side's turn. */
  void pass() throws IOException {
    Files.createFile(folder.resolve("turn-" + turn));
    turn += sides;
  }

  /** Makes every side that waits give up. */
  static void abandon(Path folder) throws IOException {
    Files.writeString(folder.resolve(ABANDONED), "");
  }
}
