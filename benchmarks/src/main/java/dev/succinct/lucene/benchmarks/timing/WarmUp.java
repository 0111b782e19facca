// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.timing;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import org.apache.lucene.util.IORunnable;

/**
 * Runs work until the compiler is done with it. A fixed time would be wasted on a look-up or too
 * short for a search, and would favour the side that has less code.
 */
final class WarmUp {
  /** The length of a round and of the whole, at an effort of 1. */
  private static final double ROUND_NANOS = 0.5e9;

  private static final double MAX_NANOS = 40e9;

  /** The compiler is done if it and the collector work for less than this share of a round. */
  private static final double QUIET = 0.1;

  private WarmUp() {}

  /** Gives each batch an equal part of every round, and at least one run. */
  static void run(List<IORunnable> batches, double effort) throws IOException {
    double turnNanos = effort * ROUND_NANOS / batches.size();
    long start = System.nanoTime();
    boolean compiling;
    do {
      long roundStart = System.nanoTime();
      long background = backgroundNanos();
      for (IORunnable batch : batches) {
        long turnStart = System.nanoTime();
        do {
          batch.run();
        } while (System.nanoTime() - turnStart < turnNanos);
      }
      compiling = backgroundNanos() - background > QUIET * (System.nanoTime() - roundStart);
    } while (compiling && System.nanoTime() - start < effort * MAX_NANOS);
  }

  /**
   * Returns the processor time of the JVM's own threads. Its count of compilation time would not
   * do: that stands still during one long compilation.
   */
  private static long backgroundNanos() {
    long nanos = ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    for (long thread : threads.getAllThreadIds()) {
      nanos -= Math.max(0, threads.getThreadCpuTime(thread));
    }
    return nanos;
  }
}
