// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/** Compares a vector register of bytes at a time. Only {@link ScanKernel} loads this class. */
final class VectorKernel implements ScanKernel {
  private static final VectorSpecies<Byte> SPECIES =
      ByteVector.SPECIES_PREFERRED.length() > 64
          ? ByteVector.SPECIES_512
          : ByteVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  VectorKernel() {
    if (LANES < 16 || Integer.bitCount(LANES) != 1) {
      throw new UnsupportedOperationException("no use for vectors of " + LANES + " bytes");
    }
    // If the API has changed, fail while there is still the other kernel to fall back on.
    if (match(new byte[64], 0, (byte) 0) != -1L) {
      throw new UnsupportedOperationException("vectors of " + LANES + " bytes compare wrongly");
    }
  }

  @Override
  public long match(byte[] bytes, int offset, byte value) {
    long mask = lanes(bytes, offset, value);
    if (LANES < 64) {
      mask |= lanes(bytes, offset + 32, value) << 32;
    }
    if (LANES < 32) {
      mask |= lanes(bytes, offset + 16, value) << 16 | lanes(bytes, offset + 48, value) << 48;
    }
    return mask;
  }

  private static long lanes(byte[] bytes, int offset, byte value) {
    return ByteVector.fromArray(SPECIES, bytes, offset).eq(value).toLong();
  }

  @Override
  public String toString() {
    return "Vector API, " + SPECIES.vectorBitSize() + " bits";
  }
}
