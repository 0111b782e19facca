// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.BufferedChecksumIndexInput;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are written once and then read back. The first 2<sup>{@value #BUFFER_SHIFT}</sup> stay
 * on the heap, so a small field creates no file; more go to a temporary file with a checksum.
 */
public final class Spool extends DataOutput implements Closeable {
  private static final int BUFFER_SHIFT = 17;

  private final Scratch scratch;
  private final int capacity;
  private byte[] buffer = new byte[16];
  private int buffered;
  private long flushed;
  private @Nullable String name;
  private @Nullable IndexOutput output;
  private @Nullable IndexInput input;

  Spool(Scratch scratch) {
    this.scratch = scratch;
    this.capacity = scratch.granularity().bufferSize(BUFFER_SHIFT);
  }

  @Override
  public void writeByte(byte b) throws IOException {
    reserve(1);
    buffer[buffered++] = b;
  }

  @Override
  public void writeInt(int value) throws IOException {
    reserve(Integer.BYTES);
    BitUtil.VH_LE_INT.set(buffer, buffered, value);
    buffered += Integer.BYTES;
  }

  @Override
  public void writeLong(long value) throws IOException {
    reserve(Long.BYTES);
    BitUtil.VH_LE_LONG.set(buffer, buffered, value);
    buffered += Long.BYTES;
  }

  @Override
  public void writeBytes(byte[] bytes, int offset, int length) throws IOException {
    while (length > 0) {
      reserve(1);
      int step = Math.min(length, buffer.length - buffered);
      System.arraycopy(bytes, offset, buffer, buffered, step);
      buffered += step;
      offset += step;
      length -= step;
    }
  }

  private void reserve(int bytes) throws IOException {
    assert input == null : "already read";
    if (buffer.length - buffered < bytes) {
      if (buffer.length < capacity) {
        buffer = ArrayUtil.growExact(buffer, 2 * buffer.length);
      } else {
        flush();
      }
    }
  }

  private IndexOutput flush() throws IOException {
    scratch.checkAborted();
    if (output == null) {
      output = scratch.createFile();
      name = output.getName();
    }
    output.writeBytes(buffer, buffered);
    flushed += buffered;
    buffered = 0;
    return output;
  }

  /** Returns the number of bytes written. */
  public long size() {
    return flushed + buffered;
  }

  /**
   * Ends writing and returns a new view of the bytes, at the first. The view is valid until this
   * spool is closed, and must not be closed itself.
   */
  public IndexInput read() throws IOException {
    if (input == null) {
      if (name == null) {
        ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, buffered);
        input = new ByteBuffersIndexInput(new ByteBuffersDataInput(List.of(bytes)), "spool");
      } else {
        String file = name;
        IndexOutput finished = flush();
        CodecUtil.writeFooter(finished);
        output = null;
        finished.close();
        buffer = new byte[0];
        input = scratch.directory().openInput(file, IOContext.DEFAULT);
        verify(input);
      }
    }
    return input.slice("spool", 0, size());
  }

  /** Compares a file's checksum, in steps between which the write may be aborted. */
  private void verify(IndexInput file) throws IOException {
    ChecksumIndexInput in = new BufferedChecksumIndexInput(file.clone());
    while (in.getFilePointer() < size()) {
      scratch.checkAborted();
      in.seek(Math.min(size(), in.getFilePointer() + capacity));
    }
    CodecUtil.checkFooter(in);
  }

  /** Ends writing and appends the bytes to {@code target}. */
  public void copyTo(DataOutput target) throws IOException {
    if (name == null) {
      target.writeBytes(buffer, buffered);
      return;
    }
    IndexInput source = read();
    for (long left = size(); left > 0; left -= capacity) {
      scratch.checkAborted();
      target.copyBytes(source, Math.min(left, capacity));
    }
  }

  @Override
  public void close() throws IOException {
    scratch.forget(this);
    String file = name;
    Closeable delete = file == null ? null : () -> scratch.directory().deleteFile(file);
    try {
      IOUtils.close(output, input, delete);
    } finally {
      name = null;
      output = null;
      input = null;
    }
  }
}
