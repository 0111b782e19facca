// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import java.util.Optional;
import org.apache.lucene.util.Constants;

/** Compares 64 bytes with one value. */
public interface ScanKernel {
  /** The fastest kernel that this JVM offers. */
  ScanKernel BEST = vector().orElseGet(SwarKernel::new);

  /** Returns a word whose bit k is set if {@code bytes[offset + k] == value}. */
  long match(byte[] bytes, int offset, byte value);

  /** Returns the Vector API kernel, if the module is present and the JVM compiles it well. */
  private static Optional<ScanKernel> vector() {
    Optional<Module> module = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (module.isEmpty() || !Constants.IS_HOTSPOT_VM || Constants.IS_CLIENT_VM) {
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
