// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation.hash;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import java.io.IOException;

/**
 * The hash of part (a) of the theorem: O(log log u) bits a key in a universe of u, whatever the
 * keys are. Ranking any other value fetches one key.
 *
 * <p>A short set is one {@link BlindTrie}. A long set is cut into {@link Buckets} of about log u
 * keys, each with a blind trie as its payload, in fields of ⌈log log u⌉ bits; the trie of the last
 * bucket follows. A blind search for a key ends at that key, so the sampled predecessor search and
 * the SB-trees that the paper's rank lemma needs (with k = 1) are the hash as well.
 */
public final class FastHash implements MonotoneHash {
  private final int keyBits;
  private final Buckets buckets;
  private final int depthWidth;
  private final int trieBits;

  /** Hashes keys in a universe of 2<sup>keyBits</sup>, in buckets of 2<sup>bucketShift</sup>. */
  public FastHash(int keyBits, int bucketShift) {
    this.keyBits = keyBits;
    this.buckets = new Buckets(keyBits, bucketShift);
    this.depthWidth = Words.width(keyBits - 1L);
    this.trieBits = ((1 << bucketShift) - 1) * depthWidth;
  }

  @Override
  public int shortLimit() {
    return 1 << buckets.shift();
  }

  @Override
  public int hintWidth() {
    return 0;
  }

  @Override
  public void encodeShort(int[] keys, int from, int size, byte[] fields, int at, byte[] hints) {
    for (int i = from + 1; i < from + size; i++) {
      fields[at++] = (byte) BlindTrie.commonPrefix(keys[i - 1], keys[i], keyBits);
    }
  }

  @Override
  public void writeLong(int[] keys, int from, int size, BitOutput out, byte[] hints)
      throws IOException {
    Buckets.Payloads tries =
        bucket -> {
          int first = from + (bucket << buckets.shift());
          for (int i = first + 1; i < first + buckets.keysIn(bucket, size); i++) {
            out.write(BlindTrie.commonPrefix(keys[i - 1], keys[i], keyBits), depthWidth);
          }
        };
    buckets.write(keys, from, size, out, tries);
    tries.write(buckets.samples(size));
  }

  @Override
  public int hash(BitInput in, long bit, int size, int fieldWidth, int key, int hint)
      throws IOException {
    int samples = buckets.samples(size);
    if (samples == 0) {
      return BlindTrie.search(in, bit, size, fieldWidth, keyBits, key);
    }
    int bucket = buckets.find(in, bit, samples, trieBits, key);
    long trie = buckets.payload(bit, samples, trieBits, bucket);
    return (bucket << buckets.shift())
        + BlindTrie.search(in, trie, buckets.keysIn(bucket, size), depthWidth, keyBits, key);
  }

  @Override
  public int rank(BitInput in, long bit, int size, int fieldWidth, int value, Keys keys)
      throws IOException {
    int samples = buckets.samples(size);
    if (samples == 0) {
      return BlindTrie.rank(in, bit, size, fieldWidth, keyBits, value, keys, 0);
    }
    int bucket = buckets.find(in, bit, samples, trieBits, value);
    long trie = buckets.payload(bit, samples, trieBits, bucket);
    int first = bucket << buckets.shift();
    return BlindTrie.rank(
        in, trie, buckets.keysIn(bucket, size), depthWidth, keyBits, value, keys, first);
  }
}
