// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.store;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import org.apache.lucene.store.MemorySegmentAccessInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@code MemorySegment} behind a mapped file. That type is a preview in Java 21, so code
 * that is compiled for 21 can hold one only as an {@code Object}.
 */
public final class MappedMemory {
  /** The class {@code MemorySegment}. */
  public static final Class<?> SEGMENT;

  private static final MethodHandle SLICE;

  static {
    try {
      Method slice =
          MemorySegmentAccessInput.class.getMethod("segmentSliceOrNull", long.class, long.class);
      SEGMENT = slice.getReturnType();
      SLICE = MethodHandles.publicLookup().unreflect(slice);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Lucene does not expose mapped memory", e);
    }
  }

  private MappedMemory() {}

  /** Returns the memory of the whole input, or null unless it is mapped in one piece. */
  static @Nullable Object of(RandomAccessInput in) throws IOException {
    try {
      return in instanceof MemorySegmentAccessInput mapped
          ? SLICE.invoke(mapped, 0L, in.length())
          : null;
    } catch (Throwable t) {
      throw IOUtils.rethrowAlways(t);
    }
  }
}
