// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.terminal;

import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicLong;

/** A status line that a timer keeps up to date: redrawn on a screen, and now and then in a log. */
public final class Progress implements AutoCloseable {
  private static final int BAR_WIDTH = 20;
  private static final long SCREEN_MILLIS = 200;
  private static final long LOG_MILLIS = 10_000;

  private final Terminal terminal;
  private final Timer timer = new Timer("progress", true);
  private final long start = System.nanoTime();
  private final AtomicLong done = new AtomicLong();
  private final AtomicLong tokens = new AtomicLong();
  private String activity;
  private long total;
  private boolean closed;

  /** Starts the clock. The total is in any unit, and 0 if it is not known. */
  public Progress(Terminal terminal, String activity, long total) {
    this.terminal = terminal;
    this.activity = activity;
    this.total = total;
    long period = terminal.isInteractive() ? SCREEN_MILLIS : LOG_MILLIS;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            draw();
          }
        },
        period,
        period);
  }

  /** Adds to the work done, in the unit of the total. */
  public void advance(long amount) {
    done.addAndGet(amount);
  }

  /** Adds to the tokens handled. */
  public void addTokens(long count) {
    tokens.addAndGet(count);
  }

  /** Goes on to an activity whose total is known. */
  public synchronized void start(String nextActivity, long nextTotal) {
    activity = nextActivity;
    total = nextTotal;
  }

  /** Goes on to an activity of unknown length. */
  public synchronized void next(String nextActivity) {
    if (terminal.isInteractive()) {
      draw();
    }
    activity = nextActivity;
    total = 0;
  }

  /** Returns the tokens handled. */
  public long tokens() {
    return tokens.get();
  }

  /** Returns the time since the start. */
  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  private synchronized void draw() {
    if (closed) {
      return;
    }
    StringBuilder line = new StringBuilder(activity);
    if (total > 0) {
      double share = Math.min(1, (double) done.get() / total);
      int filled = (int) (share * BAR_WIDTH);
      line.append(
          Text.format(
              " [%s%s] %3.0f%%", "#".repeat(filled), "-".repeat(BAR_WIDTH - filled), 100 * share));
    }
    if (tokens() > 0) {
      line.append(Text.format("  %,.0f tokens/s", tokens() / seconds()));
    }
    terminal.status(line.append(Text.format("  %.0f s", seconds())).toString());
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    terminal.clearStatus();
  }
}
