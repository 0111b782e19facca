// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.util.IOSupplier;

/**
 * Reads the metadata of a {@link PartWriter}, in the order it was written. Every number is checked
 * against a range, and every part against the end of the data.
 */
public final class PartReader {
  private final DataInput meta;
  private final long end;
  private final int version;
  private long offset;
  private List<PartSize> sizes = new ArrayList<>();

  /** Reads structures that this release has written. */
  public PartReader(DataInput meta, long start, long end) {
    this(meta, start, end, FormatVersion.CURRENT);
  }

  /** Reads structures whose parts lie in the bytes {@code [start, end)} of their data file. */
  public PartReader(DataInput meta, long start, long end, int version) {
    this.version = version;
    this.meta = meta;
    this.offset = start;
    this.end = end;
  }

  /** Returns the {@link FormatVersion} that the structures were written in. */
  public int version() {
    return version;
  }

  /** Reads a number that must lie in {@code [min, max]}. */
  public long longIn(String what, long min, long max) throws IOException {
    long value = meta.readVLong();
    if (value < min || value > max) {
      throw corrupt(what + " is " + value + ", outside [" + min + ", " + max + "]");
    }
    return value;
  }

  /** Reads a number that must lie in {@code [min, max]}. */
  public int intIn(String what, int min, int max) throws IOException {
    return (int) longIn(what, min, max);
  }

  /** Locates the next part. */
  public Part part(String name) throws IOException {
    Part part = new Part(offset, longIn("the length of " + name, 0, end - offset));
    offset += part.length();
    sizes.add(new PartSize(name, part.length(), List.of()));
    return part;
  }

  /** Locates the next part, which must hold exactly {@code count} fields of {@code width} bits. */
  public Part part(String name, long count, int width) throws IOException {
    Part part = part(name);
    if (Math.multiplyHigh(count, width) != 0 || part.length() != (count * width + 7) >>> 3) {
      throw corrupt(
          name + " has " + part.length() + " bytes for " + count + " x " + width + " bits");
    }
    return part;
  }

  /** Runs {@code content} and files the parts it reads under one name. */
  public <T> T group(String name, IOSupplier<T> content) throws IOException {
    List<PartSize> outer = sizes;
    long start = offset;
    sizes = new ArrayList<>();
    T result = content.get();
    outer.add(new PartSize(name, offset - start, List.copyOf(sizes)));
    sizes = outer;
    return result;
  }

  /** Runs {@code content} and counts the parts it reads as a single one. */
  public <T> T leaf(String name, IOSupplier<T> content) throws IOException {
    T result = group(name, content);
    sizes.add(new PartSize(name, sizes.removeLast().bytes(), List.of()));
    return result;
  }

  /** Returns the sizes of what was read so far in the current group. */
  public List<PartSize> sizes() {
    return List.copyOf(sizes);
  }

  /** Throws unless the parts read so far cover the data. */
  public void checkExhausted() throws CorruptIndexException {
    if (offset != end) {
      throw corrupt("the parts end at byte " + offset + " but the data at " + end);
    }
  }

  /** Returns the exception for metadata that no writer could have produced. */
  public CorruptIndexException corrupt(String message) {
    return new CorruptIndexException(message, meta);
  }
}
