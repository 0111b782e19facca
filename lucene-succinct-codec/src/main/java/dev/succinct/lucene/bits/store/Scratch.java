// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOUtils;

/**
 * The temporary space of one write. Closing it deletes every {@link Spool} that is still open, so a
 * writer needs no clean-up of its own on failure.
 */
public final class Scratch implements Closeable {
  private static final int STEP_MASK = (1 << 12) - 1;

  private final Directory directory;
  private final String prefix;
  private final IOContext context;
  private final Granularity granularity;
  private final IORunnable abortCheck;
  private final Set<Spool> open = new LinkedHashSet<>();

  /**
   * Creates temporary files in {@code directory}, with names that start with {@code prefix}.
   *
   * @param abortCheck throws if the write should stop
   */
  public Scratch(
      Directory directory,
      String prefix,
      IOContext context,
      Granularity granularity,
      IORunnable abortCheck) {
    this.directory = directory;
    this.prefix = prefix;
    this.context = context;
    this.granularity = granularity;
    this.abortCheck = abortCheck;
  }

  /** Returns an empty spool. Closing it early frees its disk space early. */
  public Spool spool() {
    Spool spool = new Spool(this);
    open.add(spool);
    return spool;
  }

  /** Returns the caps on sampling intervals and buffers. */
  public Granularity granularity() {
    return granularity;
  }

  /** Throws if the write should stop. Long loops call this every few milliseconds. */
  public void checkAborted() throws IOException {
    abortCheck.run();
  }

  /** As {@link #checkAborted()}, but only for one in some thousands of consecutive steps. */
  public void checkAborted(long step) throws IOException {
    if ((step & STEP_MASK) == STEP_MASK) {
      abortCheck.run();
    }
  }

  Directory directory() {
    return directory;
  }

  IndexOutput createFile() throws IOException {
    return directory.createTempOutput(prefix, "succinct", context);
  }

  void forget(Spool spool) {
    open.remove(spool);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(new ArrayList<>(open));
  }
}
