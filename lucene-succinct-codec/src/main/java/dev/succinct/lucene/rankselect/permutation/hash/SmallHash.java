// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation.hash;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;

/**
 * The hash of part (b) of the theorem: with k about log log u, it takes O(log log log u) bits a key
 * in a universe of u, whatever the keys are. Ranking any other value fetches at most 2 + log k
 * keys.
 *
 * <p>Each key has a hint of 1 + log k bits. In a short set, of up to 2k keys, that is its rank, and
 * nothing else is stored. A long set is cut into {@link Buckets}, each with a {@link CheckedTrie}
 * over every k-th key. That trie is also the SB-tree of the paper's rank lemma, which a binary
 * search among k keys completes.
 *
 * <pre>
 * Long  = Trie, for one bucket; otherwise Width, Buckets, Trie for each bucket
 * Width = {@value #WIDTH_BITS} bits: the width of a payload, which tells where the bucket's trie ends
 * </pre>
 */
public final class SmallHash implements MonotoneHash {
  private static final int WIDTH_BITS = 6;

  private final int keyBits;
  private final int strideShift;
  private final Buckets buckets;
  private final CheckedTrie tries;

  /**
   * Hashes keys in a universe of 2<sup>keyBits</sup>, in buckets of 2<sup>bucketShift</sup>, with k
   * = 2<sup>strideShift</sup>.
   */
  public SmallHash(int keyBits, int bucketShift, int strideShift) {
    this.keyBits = keyBits;
    this.strideShift = strideShift;
    this.buckets = new Buckets(keyBits, bucketShift);
    this.tries = new CheckedTrie(keyBits, strideShift);
  }

  @Override
  public int shortLimit() {
    return 1 << hintWidth();
  }

  @Override
  public int hintWidth() {
    return strideShift + 1;
  }

  @Override
  public void encodeShort(int[] keys, int from, int size, byte[] fields, int at, byte[] hints) {
    Arrays.fill(fields, at, at + size - 1, (byte) 0);
    for (int rank = 0; rank < size; rank++) {
      hints[keys[from + rank]] = (byte) rank;
    }
  }

  @Override
  public void writeLong(int[] keys, int from, int size, BitOutput out, byte[] hints)
      throws IOException {
    int samples = buckets.samples(size);
    if (samples == 0) {
      tries.write(keys, from, size, out, hints);
      return;
    }
    ByteBuffersDataOutput buffer = new ByteBuffersDataOutput();
    BitOutput bits = new BitOutput(buffer);
    long[] ends = new long[samples + 1];
    for (int bucket = 0; bucket <= samples; bucket++) {
      int first = from + (bucket << buckets.shift());
      tries.write(keys, first, buckets.keysIn(bucket, size), bits, hints);
      ends[bucket] = bits.size();
    }
    bits.finish();
    int width = Words.width(ends[samples - 1]);
    out.write(width, WIDTH_BITS);
    buckets.write(keys, from, size, out, bucket -> out.write(ends[bucket], width));
    DataInput buffered = buffer.toDataInput();
    for (long left = ends[samples]; left > 0; left -= Byte.SIZE) {
      out.write(Byte.toUnsignedLong(buffered.readByte()), (int) Math.min(Byte.SIZE, left));
    }
  }

  @Override
  public int hash(BitInput in, long bit, int size, int fieldWidth, int key, int hint)
      throws IOException {
    if (size <= shortLimit()) {
      return hint;
    }
    int bucket = bucket(in, bit, size, key);
    int leaves = tries.leaves(buckets.keysIn(bucket, size));
    int subtree = tries.descend(in, trie(in, bit, size, bucket), leaves, key, keyBits, true);
    // A hint of k or more counts from the leaf before the subtree, and holds k too many.
    int leaf =
        hint >>> strideShift == 0
            ? CheckedTrie.lastLeaf(subtree)
            : CheckedTrie.firstLeaf(subtree) - 2;
    return (bucket << buckets.shift()) + (leaf << strideShift) + hint;
  }

  @Override
  public int rank(BitInput in, long bit, int size, int fieldWidth, int value, Keys keys)
      throws IOException {
    if (size <= shortLimit()) {
      return bisect(0, size, value, keys);
    }
    int bucket = bucket(in, bit, size, value);
    int first = bucket << buckets.shift();
    int leaves = tries.leaves(buckets.keysIn(bucket, size));
    long trie = trie(in, bit, size, bucket);
    int nearest = CheckedTrie.firstLeaf(tries.descend(in, trie, leaves, value, keyBits, false));
    int key = keys.key(first + (nearest << strideShift));
    if (key == value) {
      return first + (nearest << strideShift);
    }
    int shared = BlindTrie.commonPrefix(key, value, keyBits);
    int subtree = tries.descend(in, trie, leaves, value, shared, false);
    int below = key < value ? CheckedTrie.lastLeaf(subtree) : CheckedTrie.firstLeaf(subtree) - 1;
    if (below < 0) {
      return first;
    }
    int rank = first + (below << strideShift);
    return bisect(rank + 1, Math.min(size, rank + (1 << strideShift)), value, keys);
  }

  /** Returns the rank of {@code value}, which is known to lie in {@code [low, high]}. */
  private static int bisect(int low, int high, int value, Keys keys) throws IOException {
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (keys.key(middle) < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int bucket(BitInput in, long bit, int size, int value) throws IOException {
    int samples = buckets.samples(size);
    return samples == 0
        ? 0
        : buckets.find(in, bit + WIDTH_BITS, samples, (int) in.read(bit, WIDTH_BITS), value);
  }

  private long trie(BitInput in, long bit, int size, int bucket) throws IOException {
    int samples = buckets.samples(size);
    if (samples == 0) {
      return bit;
    }
    int width = (int) in.read(bit, WIDTH_BITS);
    long start = bit + WIDTH_BITS;
    return buckets.payload(start, samples, width, samples)
        + (bucket == 0 ? 0 : in.read(buckets.payload(start, samples, width, bucket - 1), width));
  }
}
