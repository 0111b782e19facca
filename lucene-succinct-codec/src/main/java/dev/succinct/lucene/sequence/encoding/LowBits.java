// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;

/** Finds and reads the low bits of a {@link CodedSequence}, for one thread. */
final class LowBits {

  private final CodedSequence stored;
  private final FrequencyClasses classes;
  private final BitInput plane;
  private final BitInput bits;
  private final BitInput samples;

  /** The last offset whose {@link #start} was found, which spares its neighbours the samples. */
  private long known = -Long.BYTES;

  private long knownStart;

  LowBits(CodedSequence stored, BitInput plane) throws IOException {
    this.stored = stored;
    this.classes = stored.classes;
    this.plane = plane;
    this.bits = plane.fork();
    this.samples = plane.fork();
  }

  /** Returns {@link #start} as if no symbol between {@code i} and the nearer sample were wide. */
  private long roughStart(long i) throws IOException {
    return stored.lowBits.bit()
        + i * classes.minWidth()
        + stored.samples.get(samples, (i + 32) >>> CodedSequence.SAMPLE_SHIFT);
  }

  /** Returns the bit of the file at which the low bits of the symbol at {@code i} start. */
  long start(long i) throws IOException {
    long near = i - known;
    if (near > -Long.BYTES && near < Long.BYTES) {
      long between = Math.abs(near);
      long eight = plane.readLong(stored.plane.offset() + Math.min(i, known));
      long width =
          between * classes.minWidth() + classes.extraWidth(eight & ~(-1L << (between << 3)));
      knownStart += near < 0 ? -width : width;
    } else {
      knownStart = fromSample(i);
    }
    known = i;
    return knownStart;
  }

  private long fromSample(long i) throws IOException {
    long rough = roughStart(i);
    // The bits lie near here, so their cache miss need not wait for that of the plane.
    bits.touch(rough >>> 3);
    long half = stored.plane.offset() + (i & ~31L);
    int before = ((int) i & 31) << 3;
    // In the first half of a group count the classes before i; in the second, those from i on.
    long backwards = -((i >>> 5) & 1);
    int extra = 0;
    for (int k = 0; k < 4; k++) {
      int left = before - (k << 6);
      long lower = (~(-1L << left) & ~(left >> 31)) | ((63 - left) >> 31);
      extra += classes.extraWidth(plane.readLong(half + (k << 3)) & (lower ^ backwards));
    }
    return rough + ((extra ^ backwards) - backwards);
  }

  int read(long bit, int width) throws IOException {
    return (int) bits.window(bit) & ((1 << width) - 1);
  }

  /** Returns the symbol at {@code i}, whose class is known. */
  int symbol(int symbolClass, long i) throws IOException {
    int width = classes.width(symbolClass);
    return classes.decode(symbolClass, width == 0 ? 0 : read(start(i), width));
  }

  /** Returns whether the symbol at {@code i}, which has the class of {@code code}, has its bits. */
  boolean confirm(long code, long i) throws IOException {
    return read(start(i), classes.width((int) code & 0xFF)) == code >>> 8;
  }

  /** Starts to fetch the low bits of a window. */
  void touch(long from, int count) throws IOException {
    if (bits.memory() != null) {
      long first = roughStart(from) >>> 3;
      bits.touch(first, Math.clamp((roughStart(from + count) >>> 3) - first, 1, 4 * count + 1));
    }
  }

  /** {@linkplain BitInput#request Requests} the low bits of a window. */
  void request(long from, int count) throws IOException {
    if (plane.memory() != null) {
      long first = roughStart(from) >>> 3;
      plane.request(first, Math.clamp((roughStart(from + count) >>> 3) - first, 1, 4 * count + 1));
    }
  }

  /** Requests the low bits near {@code i}. */
  void request(long i) throws IOException {
    if (plane.memory() != null) {
      plane.request(roughStart(i) >>> 3);
    }
  }

  /** Starts to fetch the low bits near {@code i}, without waiting for the plane. */
  void touch(long i) throws IOException {
    if (bits.memory() != null) {
      bits.touch(roughStart(i) >>> 3);
    }
  }
}
