// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation.hash;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import java.io.IOException;

/**
 * Cuts a set into buckets of 2<sup>shift</sup> keys, and finds the bucket of any value by
 * predecessor search among the <em>samples</em>: the first key of each bucket but the first.
 *
 * <p>The top d bits of a value name its cell, and d is such that a cell holds 4 to 8 of the s
 * samples on average. A search reads the cell's bounds and bisects it. This stands in for the
 * paper's y-fast trie. A burst makes a search longer, never the structure larger.
 *
 * <pre>
 * Buckets = Bound^(2^d - 1), (Payload, Low)^s
 * Bound   = the number of samples up to the end of a cell, in the width of s
 * Payload = what the caller keeps for a bucket, in a width of its choice; the last has none
 * Low     = the sample that follows that bucket, less its top d bits
 * </pre>
 */
public record Buckets(int keyBits, int shift) {
  /** What the caller keeps for each bucket. */
  public interface Payloads {
    /** Writes the payload of a bucket, counted from 0. */
    void write(int bucket) throws IOException;
  }

  /** Returns the number of samples, which is also the number of the last bucket. */
  public int samples(int size) {
    return (size - 1) >>> shift;
  }

  /** Returns the number of keys in a bucket. */
  int keysIn(int bucket, int size) {
    return Math.min(1 << shift, size - (bucket << shift));
  }

  private static int cellBits(int samples) {
    return Math.max(0, Words.width(samples) - 3);
  }

  private int cell(int value, int lowWidth) {
    return (value & ((1 << keyBits) - 1)) >>> lowWidth;
  }

  /** Returns the bits that are kept of each sample. */
  private int lowWidth(int samples) {
    return keyBits - cellBits(samples);
  }

  /** Writes the samples of the set {@code keys[from, from + size)}, which rises. */
  public void write(int[] keys, int from, int size, BitOutput out, Payloads payloads)
      throws IOException {
    int samples = samples(size);
    int lowWidth = lowWidth(samples);
    for (int cell = 1, bound = 0; cell < 1 << cellBits(samples); cell++) {
      while (bound < samples && cell(keys[from + ((bound + 1) << shift)], lowWidth) < cell) {
        bound++;
      }
      out.write(bound, Words.width(samples));
    }
    for (int bucket = 0; bucket < samples; bucket++) {
      payloads.write(bucket);
      out.write(keys[from + ((bucket + 1) << shift)] & ((1 << lowWidth) - 1), lowWidth);
    }
  }

  /** Returns where the payload of a bucket starts; for the last bucket, where all this ends. */
  long payload(long bit, int samples, int payloadWidth, int bucket) {
    long bounds = ((1L << cellBits(samples)) - 1) * Words.width(samples);
    return bit + bounds + (long) bucket * (payloadWidth + lowWidth(samples));
  }

  /** Returns the bucket of a value: the number of samples that do not exceed it. */
  public int find(BitInput in, long bit, int samples, int payloadWidth, int value)
      throws IOException {
    int lowWidth = lowWidth(samples);
    int width = Words.width(samples);
    long cell = cell(value, lowWidth);
    int bucket = cell == 0 ? 0 : (int) in.read(bit + (cell - 1) * width, width);
    int last =
        cell + 1 == 1L << cellBits(samples) ? samples : (int) in.read(bit + cell * width, width);
    long lows = payload(bit, samples, payloadWidth, 0) + payloadWidth;
    long stride = (long) payloadWidth + lowWidth;
    long low = value & ((1 << lowWidth) - 1);
    for (int span = last - bucket + 1; span > 1; ) {
      int half = span >>> 1;
      long sample = in.read(lows + (bucket + half - 1) * stride, lowWidth);
      bucket += half & ~(int) ((low - sample) >> 63);
      span -= half;
    }
    return Math.min(bucket, samples);
  }
}
