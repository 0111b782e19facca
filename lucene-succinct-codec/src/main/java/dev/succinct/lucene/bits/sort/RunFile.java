// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.sort;

import dev.succinct.lucene.bits.store.Spool;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;

/** Sorted runs, one after another in a spool, with each key as a difference from the last. */
final class RunFile implements Closeable {
  private record Run(long start, long records) {}

  private final Spool spool;
  private final boolean hasExtra;
  private final List<Run> runs = new ArrayList<>();

  RunFile(Spool spool, boolean hasExtra) {
    this.spool = spool;
    this.hasExtra = hasExtra;
  }

  int runCount() {
    return runs.size();
  }

  void append(Records records) throws IOException {
    long start = spool.size();
    long count = 0;
    for (long previous = 0; records.next(); previous = records.key, count++) {
      spool.writeVLong(records.key - previous);
      spool.writeVLong(records.value);
      if (hasExtra) {
        spool.writeVInt(records.extra.length);
        spool.writeBytes(records.extra.bytes, records.extra.offset, records.extra.length);
      }
    }
    runs.add(new Run(start, count));
  }

  /** Ends writing and returns a cursor for each run, oldest first. */
  List<Records> read() throws IOException {
    List<Records> cursors = new ArrayList<>();
    for (Run run : runs) {
      IndexInput in = spool.read();
      in.seek(run.start);
      cursors.add(
          new Records() {
            private long left = run.records;

            @Override
            public boolean next() throws IOException {
              if (left == 0) {
                return false;
              }
              left--;
              key += in.readVLong();
              value = in.readVLong();
              if (hasExtra) {
                extra.length = in.readVInt();
                extra.bytes = ArrayUtil.growNoCopy(extra.bytes, extra.length);
                in.readBytes(extra.bytes, 0, extra.length);
              }
              return true;
            }
          });
    }
    return cursors;
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
