// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.sort;

import dev.succinct.lucene.bits.store.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/**
 * A stable external sort of records by a numeric key, in at most about 30 MB of heap.
 *
 * <p>It sorts 2<sup>{@value #RUN_SHIFT}</sup> records at a time and merges 2<sup>{@value
 * #FAN_IN_SHIFT}</sup> runs at a time. Lucene's {@code OfflineSorter} is not used because it orders
 * byte strings through a comparator, and a writer sends a record through here for every token.
 */
public final class RecordSorter implements Closeable {
  private static final int RUN_SHIFT = 19;
  private static final int EXTRA_BYTES_SHIFT = 23;
  private static final int FAN_IN_SHIFT = 8;
  private static final BytesRef NO_EXTRA = new BytesRef();

  private final Scratch scratch;
  private final boolean hasExtra;
  private final int maxRecords;
  private final int maxExtraBytes;
  private final int fanIn;
  private RecordBuffer buffer;

  /** A run at level k + 1 is a full level k, merged; so higher levels hold older records. */
  private final List<RunFile> levels = new ArrayList<>();

  /** Creates an empty sorter, whose records carry extra bytes only if {@code hasExtra}. */
  public RecordSorter(Scratch scratch, boolean hasExtra) {
    this.scratch = scratch;
    this.hasExtra = hasExtra;
    this.maxRecords = scratch.granularity().bufferSize(RUN_SHIFT);
    this.maxExtraBytes = scratch.granularity().bufferSize(EXTRA_BYTES_SHIFT);
    this.fanIn = 1 << scratch.granularity().sampleShift(FAN_IN_SHIFT);
    this.buffer = new RecordBuffer(hasExtra);
  }

  /** Adds a record. Neither number is negative, and the key is below {@code Long.MAX_VALUE}. */
  public void add(long key, long value) throws IOException {
    add(key, value, NO_EXTRA);
  }

  /** Adds a record with a copy of {@code extra}. */
  public void add(long key, long value, BytesRef extra) throws IOException {
    assert key >= 0 && key < Long.MAX_VALUE && value >= 0 : key + ", " + value;
    if (buffer.size() == maxRecords || buffer.extraBytes() >= maxExtraBytes) {
      append(0, buffer.drain());
    }
    buffer.add(key, value, extra);
  }

  private void append(int level, Records run) throws IOException {
    if (level == levels.size()) {
      levels.add(new RunFile(scratch.spool(), hasExtra));
    }
    RunFile file = levels.get(level);
    file.append(run);
    if (file.runCount() == fanIn) {
      append(level + 1, new MergedRecords(file.read()));
      file.close();
      levels.set(level, new RunFile(scratch.spool(), hasExtra));
    }
  }

  /** Ends adding and returns the records by rising key, equal keys in the order they came. */
  public Records sort() throws IOException {
    List<Records> runs = new ArrayList<>();
    for (RunFile file : levels.reversed()) {
      runs.addAll(file.read());
    }
    runs.add(buffer.drain());
    return runs.size() == 1 ? runs.getFirst() : new MergedRecords(runs);
  }

  @Override
  public void close() throws IOException {
    buffer = new RecordBuffer(hasExtra);
    IOUtils.close(levels);
  }
}
