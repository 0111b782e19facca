// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.store;

/**
 * A run of bytes in a data file.
 *
 * @param offset the first byte
 * @param length the number of bytes
 */
public record Part(long offset, long length) {
  /** Returns the first bit. */
  public long bit() {
    return offset << 3;
  }
}
