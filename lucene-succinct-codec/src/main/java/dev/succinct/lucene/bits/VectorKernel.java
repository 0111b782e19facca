// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.MappedMemory;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.ByteOrder;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.IOUtils;

/**
 * Compares a vector register of mapped bytes at a time, and leaves files that are not mapped to the
 * {@link SwarKernel}. Only {@link ScanKernel} loads this class.
 */
final class VectorKernel implements ScanKernel {
  private static final VectorSpecies<Byte> SPECIES =
      ByteVector.SPECIES_PREFERRED.length() > 64
          ? ByteVector.SPECIES_512
          : ByteVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final VectorSpecies<Long> WORDS =
      LANES >= 32 ? LongVector.SPECIES_256 : LongVector.SPECIES_128;
  private static final ScanKernel UNMAPPED = new SwarKernel();

  /** {@code fromMemorySegment} of each vector. The compiler inlines a handle that is a constant. */
  private static final MethodHandle LOAD =
      findLoad(ByteVector.class, SPECIES, ByteOrder.nativeOrder());

  private static final MethodHandle LOAD_WORDS =
      findLoad(LongVector.class, WORDS, ByteOrder.LITTLE_ENDIAN);

  private static MethodHandle findLoad(Class<?> vector, VectorSpecies<?> species, ByteOrder order) {
    MethodType type =
        MethodType.methodType(
            vector, VectorSpecies.class, MappedMemory.SEGMENT, long.class, ByteOrder.class);
    try {
      MethodHandle load = MethodHandles.lookup().findStatic(vector, "fromMemorySegment", type);
      load = MethodHandles.insertArguments(load, 3, order);
      load = MethodHandles.insertArguments(load, 0, species);
      return load.asType(MethodType.methodType(vector, Object.class, long.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JDK cannot load a vector from memory", e);
    }
  }

  VectorKernel() {
    if (LANES < 16 || Integer.bitCount(LANES) != 1) {
      throw new UnsupportedOperationException("no use for vectors of " + LANES + " bytes");
    }
    // If the API has changed, fail while there is still the other kernel to fall back on.
    if (ByteVector.zero(SPECIES).eq((byte) 0).toLong() != ScanKernel.clip(-1L, LANES)) {
      throw new UnsupportedOperationException("vectors of " + LANES + " bytes compare wrongly");
    }
  }

  @Override
  public long mask(BitInput in, long offset, byte value) throws IOException {
    Object memory = in.memory();
    return memory == null ? UNMAPPED.mask(in, offset, value) : word(memory, offset, value);
  }

  @Override
  public void match(BitInput in, long offset, byte value, int count, long[] masks)
      throws IOException {
    Object memory = in.memory();
    if (memory == null) {
      UNMAPPED.match(in, offset, value, count, masks);
      return;
    }
    int last = (count - 1) >> 6;
    for (int k = 0; k <= last; k++) {
      masks[k] = word(memory, offset + ((long) k << 6), value);
    }
    if (count > 0) {
      masks[last] = ScanKernel.clip(masks[last], count - (last << 6));
    }
  }

  @Override
  public int count(BitInput in, long offset, byte value, int count) throws IOException {
    Object memory = in.memory();
    if (memory == null) {
      return UNMAPPED.count(in, offset, value, count);
    }
    int found = 0;
    for (int at = 0; at < count; at += 64) {
      found += Long.bitCount(ScanKernel.clip(word(memory, offset + at, value), count - at));
    }
    return found;
  }

  @Override
  public boolean match(
      BitInput in, long offset, byte value, long otherOffset, byte other, int count, long[] masks)
      throws IOException {
    Object memory = in.memory();
    if (memory == null) {
      return UNMAPPED.match(in, offset, value, otherOffset, other, count, masks);
    }
    long any = 0;
    long mask = 0;
    int last = (count - 1) >> 6;
    for (int k = 0; k <= last; k++) {
      any |= mask;
      long at = (long) k << 6;
      mask = word(memory, offset + at, value) & word(memory, otherOffset + at, other);
      masks[k] = mask;
    }
    if (count > 0) {
      mask = ScanKernel.clip(mask, count - (last << 6));
      masks[last] = mask;
    }
    return (any | mask) != 0;
  }

  @Override
  public void matchSlices(
      BitInput in, long offset, int width, int value, int lowest, int groups, long[] masks)
      throws IOException {
    Object memory = in.memory();
    if (memory == null) {
      UNMAPPED.matchSlices(in, offset, width, value, lowest, groups, masks);
      return;
    }
    for (int word = 0; word < groups * SLICE_WORDS; word += WORDS.length()) {
      int inSlice = word & (SLICE_WORDS - 1);
      long at = offset + ((long) (word - inSlice) * width + inSlice) * Long.BYTES;
      LongVector mask = LongVector.broadcast(WORDS, -1L);
      for (int bit = lowest; bit < width; bit++) {
        LongVector slice = words(memory, at + (long) bit * SLICE_WORDS * Long.BYTES);
        mask = mask.and(slice.lanewise(VectorOperators.XOR, (value >>> bit & 1) - 1L));
      }
      mask.or(LongVector.fromArray(WORDS, masks, word)).intoArray(masks, word);
    }
  }

  private static LongVector words(Object memory, long offset) throws IOException {
    try {
      return (LongVector) LOAD_WORDS.invokeExact(memory, offset);
    } catch (IllegalStateException e) {
      throw new AlreadyClosedException("the file is no longer mapped", e);
    } catch (Throwable t) {
      throw IOUtils.rethrowAlways(t);
    }
  }

  private static long word(Object memory, long offset, byte value) throws IOException {
    long mask = lanes(memory, offset, value);
    if (LANES < 64) {
      mask |= lanes(memory, offset + 32, value) << 32;
    }
    if (LANES < 32) {
      mask |= lanes(memory, offset + 16, value) << 16 | lanes(memory, offset + 48, value) << 48;
    }
    return mask;
  }

  private static long lanes(Object memory, long offset, byte value) throws IOException {
    try {
      return ((ByteVector) LOAD.invokeExact(memory, offset)).eq(value).toLong();
    } catch (IllegalStateException e) {
      throw new AlreadyClosedException("the file is no longer mapped", e);
    } catch (Throwable t) {
      throw IOUtils.rethrowAlways(t);
    }
  }

  @Override
  public String toString() {
    return "Vector API, " + SPECIES.vectorBitSize() + " bits";
  }
}
