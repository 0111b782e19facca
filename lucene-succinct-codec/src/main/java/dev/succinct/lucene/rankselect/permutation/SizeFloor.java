// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.ShortList;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.rankselect.permutation.hash.FastHash;

/**
 * A lower bound on the size of part (a), from the symbols' counts alone. It leaves the shortcuts
 * out, because π may have short cycles only.
 */
final class SizeFloor {
  private SizeFloor() {}

  static long bits(Shape shape, long[] counts) {
    long records = Words.groups(shape.groups(), shape.chunkShift());
    return records * ((1L << shape.chunkShift()) + Groups.FIXED_BITS + shape.blockShift())
        + groupBits(shape, counts)
        + blockCountBits(shape.blocks(), counts)
        + (shape.length() >>> CycleShortcuts.cellShift(shape.t()));
  }

  /**
   * A group's first key takes a bit, and any other a bit and a field in a short group, or a wide
   * field or a sample in a long one. So a symbol is cheapest when spread over all the blocks.
   */
  private static long groupBits(Shape shape, long[] counts) {
    FastHash hash = shape.fastHash();
    long blocks = shape.blocks();
    long blockLength = 1L << shape.blockShift();
    int perKey = Math.min(1 + hash.minFieldWidth(), hash.depthWidth());
    long bits = 0;
    for (long count : counts) {
      long firsts = Math.min(count, blocks);
      bits += firsts + (count - firsts) * perKey;
      long overflow = count - blocks * hash.shortLimit();
      if (overflow > 0) {
        int sampleWidth = hash.minSampleWidth((int) Math.min(count, blockLength));
        bits += overflow * (hash.depthWidth() - perKey);
        bits += overflow / hash.shortLimit() * (sampleWidth - hash.depthWidth());
      }
    }
    return bits;
  }

  /** A chunk of the list spans at least the counts of the symbols that lie wholly inside it. */
  private static long blockCountBits(long blocks, long[] counts) {
    int shift = EliasFano.CHUNK_SHIFT;
    long bits = 0;
    long span = 0;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      if ((symbol * blocks) >>> shift == ((symbol + 1) * blocks) >>> shift) {
        span += counts[symbol];
      } else {
        bits += ShortList.bits(1 << shift, span + 1, false);
        span = 0;
      }
    }
    return bits;
  }
}
