// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;
import java.util.Optional;
import org.apache.lucene.util.Constants;

/**
 * Compares a run of a file's bytes with one value, where they lie.
 *
 * <p>The result is a word for each 64 bytes, with a bit for each byte that matches and zeros after
 * the last. A kernel may read up to {@value #SLACK} bytes past the run.
 */
public interface ScanKernel {
  /** The number of bytes that must follow a run in its file. */
  int SLACK = 64;

  /** The words in a slice of {@link #matchSlices}. */
  int SLICE_WORDS = 4;

  /** The fastest kernel that this JVM offers. */
  ScanKernel BEST = vector().orElseGet(SwarKernel::new);

  /** Returns the word for the 64 bytes from {@code offset} on. */
  long mask(BitInput in, long offset, byte value) throws IOException;

  /** Sets bit k of {@code masks} if the byte at {@code offset + k} is {@code value}. */
  void match(BitInput in, long offset, byte value, int count, long[] masks) throws IOException;

  /** Returns how many of {@code count} bytes are {@code value}. */
  int count(BitInput in, long offset, byte value, int count) throws IOException;

  /**
   * As the other {@code match}, but the byte at {@code otherOffset + k} must be {@code other} too.
   * Returns whether any bit is set.
   */
  boolean match(
      BitInput in, long offset, byte value, long otherOffset, byte other, int count, long[] masks)
      throws IOException;

  /**
   * Compares numbers of {@code width} bits that lie in groups, each of which is a <em>slice</em> of
   * {@value #SLICE_WORDS} words for each bit, the lowest first. Sets the bits in {@code masks} of
   * those that equal {@code value} from the bit {@code lowest} up, and leaves the others.
   */
  void matchSlices(
      BitInput in, long offset, int width, int value, int lowest, int groups, long[] masks)
      throws IOException;

  /** Returns the same for the word of a group whose first slice has it at {@code offset}. */
  static long matchSlices(BitInput in, long offset, int width, int value, int lowest)
      throws IOException {
    long mask = -1L;
    for (int bit = lowest; bit < width; bit++) {
      long word = in.readLong(offset + (long) bit * SLICE_WORDS * Long.BYTES);
      mask &= word ^ ((value >>> bit & 1) - 1L);
    }
    return mask;
  }

  /** Clears the bits of a mask that lie past the {@code left} bytes that remain of a run. */
  static long clip(long mask, int left) {
    return mask & (-1L >>> (64 - Math.min(left, 64)));
  }

  /** Returns the Vector API kernel, if the module is present and the JVM compiles it well. */
  private static Optional<ScanKernel> vector() {
    Optional<Module> module = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (module.isEmpty()
        || !Constants.IS_HOTSPOT_VM
        || Constants.IS_CLIENT_VM
        || Constants.IS_JVMCI_VM) {
      return Optional.empty();
    }
    ScanKernel.class.getModule().addReads(module.get());
    try {
      // By name, so that no other class links against the incubating module.
      return Optional.of(
          Class.forName("dev.succinct.lucene.bits.VectorKernel")
              .asSubclass(ScanKernel.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError e) {
      // The processor has no vectors, or this JDK has changed the incubating API.
      return Optional.empty();
    }
  }
}
