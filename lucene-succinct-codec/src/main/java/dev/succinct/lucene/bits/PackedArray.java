// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import java.util.function.IntToLongFunction;

/**
 * Numbers of one width, 0 to 64 bits. Unlike {@code DirectReader}, it does not round the width up.
 *
 * @param start the bit of the data file at which the first number starts
 * @param width the bits of each number
 */
public record PackedArray(long start, int width) {
  /** Writes {@code size} values that are not negative, in the width of the largest. */
  public static void write(PartWriter out, int size, IntToLongFunction values) throws IOException {
    long all = 0;
    for (int i = 0; i < size; i++) {
      all |= values.applyAsLong(i);
    }
    int width = Words.width(all);
    out.number(width);
    out.part(
        bits -> {
          for (int i = 0; i < size; i++) {
            bits.write(values.applyAsLong(i), width);
          }
        });
  }

  /** Locates an array of {@code size} values: a width, then a part. */
  public static PackedArray read(PartReader in, String name, long size) throws IOException {
    int width = in.intIn("the width of " + name, 0, 64);
    return new PackedArray(in.part(name, size, width).bit(), width);
  }

  /** Returns the value at {@code index}, counted from 0. */
  public long get(BitInput in, long index) throws IOException {
    return in.read(start + index * width, width);
  }
}
