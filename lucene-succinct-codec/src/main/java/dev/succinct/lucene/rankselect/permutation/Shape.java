// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.rankselect.permutation.hash.FastHash;
import dev.succinct.lucene.rankselect.permutation.hash.MonotoneHash;
import dev.succinct.lucene.rankselect.permutation.hash.SmallHash;
import java.io.IOException;

/**
 * The dimensions of an index. A <em>group</em> is the set of offsets at which one symbol stands in
 * one block, and its <em>keys</em> are those offsets, counted from the start of the block.
 *
 * @param small whether this is part (b) of the theorem
 * @param chunkShift the logarithm of the number of groups in a record of {@link Groups}
 * @param leafShift the logarithm of the number of leaves in a trie of a long group
 */
record Shape(long length, int alphabetSize, int t, boolean small, int chunkShift, int leafShift) {
  static final int CHUNK_SHIFT = 6;
  static final int LEAF_SHIFT = 4;
  private static final int MIN_BLOCK_SHIFT = 3;
  private static final int MAX_BLOCK_SHIFT = 30;

  /** Blocks up to this size are the theorem's small-alphabet case: a group is a single trie. */
  private static final int UNSAMPLED_BLOCK_SHIFT = 6;

  /** Up to this σ, a field of part (a) is no wider than a hint, so it stands in for part (b). */
  private static final int MAX_ALPHABET_WITHOUT_HINTS = 128;

  /** The logarithm of k: from there to σ = 2<sup>30</sup>, log log σ only goes from 2.8 to 4.9. */
  private static final int STRIDE_SHIFT = 2;

  Shape {
    small &= alphabetSize > MAX_ALPHABET_WITHOUT_HINTS;
  }

  static Shape of(long length, int alphabetSize, int t, boolean small, Granularity granularity) {
    int chunkShift = granularity.sampleShift(CHUNK_SHIFT);
    return new Shape(
        length, alphabetSize, t, small, chunkShift, granularity.sampleShift(LEAF_SHIFT));
  }

  static Shape read(PartReader in, long length, int alphabetSize, boolean small)
      throws IOException {
    int t = in.intIn("t", 1, PermutationIndex.MAX_T);
    int chunkShift = in.intIn("the chunk shift of Z", 1, CHUNK_SHIFT);
    int leafShift = in.intIn("the leaf shift of the tries", 1, LEAF_SHIFT);
    return new Shape(length, alphabetSize, t, small, chunkShift, leafShift);
  }

  void write(PartWriter out) throws IOException {
    out.number(t);
    out.number(chunkShift);
    out.number(leafShift);
  }

  /**
   * Returns the logarithm of the length of a block: 2σ to 4σ, which halves what is paid per group.
   * The small hash stores nothing for a short group, so its blocks are twice that.
   */
  int blockShift() {
    int preferred = Words.width(alphabetSize - 1L) + (small ? 2 : 1);
    int whole = Words.width(Math.max(0, length - 1));
    return Math.clamp(Math.min(preferred, whole), MIN_BLOCK_SHIFT, MAX_BLOCK_SHIFT);
  }

  long blocks() {
    return Words.groups(length, blockShift());
  }

  long groups() {
    return blocks() * alphabetSize;
  }

  MonotoneHash hash() {
    if (!small) {
      return fastHash();
    }
    return new SmallHash(blockShift(), bucketShift(leafShift + STRIDE_SHIFT), STRIDE_SHIFT);
  }

  FastHash fastHash() {
    return new FastHash(blockShift(), bucketShift(leafShift));
  }

  private int bucketShift(int sampled) {
    return blockShift() <= UNSAMPLED_BLOCK_SHIFT ? blockShift() : sampled;
  }
}
