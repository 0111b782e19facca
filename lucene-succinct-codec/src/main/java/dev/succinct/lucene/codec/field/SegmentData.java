// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.codec.SuccinctOptions;
import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.IndexInput;

/**
 * The open data file that the fields of a segment share, and the options they were written with.
 */
public final class SegmentData implements Closeable {
  private final IndexInput file;
  private final BitInput input;
  private final SuccinctOptions options;
  private volatile boolean closed;

  /** Takes over {@code file}. */
  public SegmentData(IndexInput file, SuccinctOptions options) throws IOException {
    this.file = file;
    this.input = BitInput.of(file);
    this.options = options;
  }

  SuccinctOptions options() {
    return options;
  }

  /** Returns an input for the calling thread. */
  BitInput input() throws IOException {
    ensureOpen();
    return input.copy();
  }

  void ensureOpen() {
    if (closed) {
      throw new AlreadyClosedException("the segment is closed: " + file);
    }
  }

  /** Reads the whole file and compares its checksum. */
  public void checkIntegrity() throws IOException {
    ensureOpen();
    CodecUtil.checksumEntireFile(file);
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      file.close();
    }
  }
}
