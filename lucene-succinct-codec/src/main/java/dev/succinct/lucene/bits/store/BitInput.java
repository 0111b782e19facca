// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.store;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.MemorySegmentAccessInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/**
 * Reads bits in place, least significant first. For one thread.
 *
 * <p>A read may touch up to 8 bytes on either side of the bits that are wanted, so the data must be
 * surrounded by that many. A codec's header and footer will do.
 */
public final class BitInput {
  /** The widest field that one unaligned load is sure to hold. */
  public static final int WINDOW = 57;

  /** The bytes that a processor loads together. */
  public static final int CACHE_LINE = 64;

  private final IndexInput file;
  private final RandomAccessInput in;
  private final @Nullable Object memory;

  @SuppressWarnings("UnusedVariable") // it keeps the loads of touch() from being optimised away
  private int touched;

  private long[] requests = LongsRef.EMPTY_LONGS;
  private int requestCount;

  private BitInput(IndexInput file, RandomAccessInput in, @Nullable Object memory) {
    this.memory = memory;
    this.file = file;
    this.in = in;
  }

  /** Reads the whole of {@code file}, which the caller keeps open and closes. */
  public static BitInput of(IndexInput file) throws IOException {
    RandomAccessInput in = file.randomAccessSlice(0, file.length());
    return new BitInput(file, in, MappedMemory.of(in));
  }

  /** Returns an input for another thread. Any thread may call this on an input that none reads. */
  public BitInput copy() throws IOException {
    return in instanceof MemorySegmentAccessInput mapped
        ? new BitInput(file, mapped.clone(), memory)
        : of(file.clone());
  }

  /**
   * Returns an input for this thread to read another part of the file with. A buffered input gets a
   * second buffer, so that the two parts do not evict each other; a mapped one is shared.
   */
  public BitInput fork() throws IOException {
    return in instanceof MemorySegmentAccessInput ? this : copy();
  }

  /** Returns the {@linkplain MappedMemory memory} that the file is mapped to, if any. */
  public @Nullable Object memory() {
    return memory;
  }

  /** Returns the {@code width} bits, 0 to 64, that start at {@code bit}. */
  public long read(long bit, int width) throws IOException {
    return width <= WINDOW ? window(bit) & ((1L << width) - 1) : word(bit) & (-1L >>> -width);
  }

  /** Returns at least {@value #WINDOW} bits from {@code bit} on, with zeros above the last. */
  public long window(long bit) throws IOException {
    return in.readLong(bit >>> 3) >>> (bit & 7);
  }

  /** Returns the 64 bits from {@code bit} on. */
  public long word(long bit) throws IOException {
    long low = window(bit);
    int skipped = (int) bit & 7;
    return skipped == 0 ? low : low | (long) in.readByte((bit >>> 3) + 8) << -skipped;
  }

  /** Returns the byte at a byte offset, from 0 to 255. */
  public int readByte(long offset) throws IOException {
    return in.readByte(offset) & 0xFF;
  }

  /**
   * Loads a mapped byte only to bring it into the cache. Java has no prefetch instruction, but
   * nothing waits for this load, so the processor goes on to the next few hundred instructions.
   */
  public void touch(long offset) throws IOException {
    if (memory != null) {
      touched += in.readByte(offset);
    }
  }

  /** Does the same for every cache line of {@code length} bytes. */
  public void touch(long offset, int length) throws IOException {
    if (memory != null) {
      int sum = in.readByte(offset + length - 1);
      for (int k = 0; k < length; k += CACHE_LINE) {
        sum += in.readByte(offset + k);
      }
      touched += sum;
    }
  }

  /** Notes a mapped byte for {@link #fetch}. */
  public void request(long offset) {
    if (memory != null) {
      if (requestCount == requests.length) {
        requests = ArrayUtil.grow(requests, requestCount + 1);
      }
      requests[requestCount++] = offset;
    }
  }

  /** Does the same for every cache line of {@code length} bytes, which is at least one. */
  public void request(long offset, int length) {
    for (int k = 0; k < length - 1; k += CACHE_LINE) {
      request(offset + k);
    }
    request(offset + length - 1);
  }

  /**
   * {@linkplain #touch(long) Touches} the bytes that were requested. With no arithmetic between the
   * loads, the processor waits for dozens at a time.
   */
  public void fetch() throws IOException {
    int count = requestCount;
    requestCount = 0;
    int sum = 0;
    for (int k = 0; k < count; k++) {
      sum += in.readByte(requests[k]);
    }
    touched += sum;
  }

  /** Returns the little-endian word at a byte offset. */
  public long readLong(long offset) throws IOException {
    return in.readLong(offset);
  }

  /** Copies {@code length} bytes that start at a byte offset. */
  public void readBytes(long offset, byte[] target, int targetOffset, int length)
      throws IOException {
    in.readBytes(offset, target, targetOffset, length);
  }

  /** Returns the exception for data that no writer could have produced. */
  public CorruptIndexException corrupt(String message) {
    return new CorruptIndexException(message, file);
  }
}
