// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.FormatVersion;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.rankselect.permutation.hash.FastHash;
import dev.succinct.lucene.rankselect.permutation.hash.MonotoneHash;
import dev.succinct.lucene.rankselect.permutation.hash.SmallHash;
import java.io.IOException;

/**
 * The dimensions of an index. The metadata holds t and the shifts of a record, a trie and a block.
 *
 * @param small whether this is part (b) of the theorem
 * @param blockShift the logarithm of the length of a block
 * @param chunkShift the logarithm of the number of groups in a record of {@link Groups}
 * @param leafShift the logarithm of the number of leaves in a trie of a long group
 */
record Shape(
    long length,
    int alphabetSize,
    int t,
    boolean small,
    int blockShift,
    int chunkShift,
    int leafShift) {
  private static final int CHUNK_SHIFT = 8;
  private static final int LEAF_SHIFT = 4;
  private static final int MIN_BLOCK_SHIFT = 3;
  private static final int MAX_BLOCK_SHIFT = 30;

  /** A block is longer than 4σ only up to this size, for the sake of the writer's heap. */
  private static final int LONG_BLOCK_SHIFT = 24;

  /** Keys of up to so many bits are the theorem's small-alphabet case: a group is a single trie. */
  static final int UNSAMPLED_KEY_BITS = 6;

  /** Up to this σ, a field of part (a) is no wider than a hint, so it stands in for part (b). */
  private static final int MAX_ALPHABET_WITHOUT_HINTS = 128;

  /** The logarithm of k: from there to σ = 2<sup>30</sup>, log log σ only goes from 2.8 to 4.9. */
  private static final int STRIDE_SHIFT = 2;

  Shape {
    small = hasHints(small, alphabetSize);
  }

  private static boolean hasHints(boolean small, int alphabetSize) {
    return small && alphabetSize > MAX_ALPHABET_WITHOUT_HINTS;
  }

  /**
   * Chooses the dimensions. Doubling the blocks halves what is paid for each symbol in each block,
   * and adds a bit to every t-th offset. So they are at least 2σ for t = 1, and 16σ from t = 8 on.
   */
  static Shape of(long length, int alphabetSize, int t, boolean small, Granularity granularity) {
    int logSigma = Words.width(alphabetSize - 1L);
    int longer = Math.min(Math.min(Words.width(t), 4), Math.max(1, LONG_BLOCK_SHIFT - logSigma));
    return new Shape(
        length,
        alphabetSize,
        t,
        small,
        blockShift(length, logSigma + granularity.sampleShift(longer)),
        granularity.sampleShift(CHUNK_SHIFT),
        granularity.sampleShift(LEAF_SHIFT));
  }

  private static int blockShift(long length, int preferred) {
    int whole = Words.width(Math.max(0, length - 1));
    return Math.clamp(Math.min(preferred, whole), MIN_BLOCK_SHIFT, MAX_BLOCK_SHIFT);
  }

  /** Version 1 does not store the length of a block, which follows from σ. */
  static Shape read(PartReader in, long length, int alphabetSize, boolean small)
      throws IOException {
    int t = in.intIn("t", 1, PermutationIndex.MAX_T);
    int chunkShift = in.intIn("the chunk shift of Z", 1, CHUNK_SHIFT);
    int leafShift = in.intIn("the leaf shift of the tries", 1, LEAF_SHIFT);
    int shortest = Words.width(alphabetSize - 1L) + 1;
    int blockShift =
        in.version() == FormatVersion.V1
            ? blockShift(length, hasHints(small, alphabetSize) ? shortest + 1 : shortest)
            : in.intIn("the block shift", blockShift(length, shortest), MAX_BLOCK_SHIFT);
    return new Shape(length, alphabetSize, t, small, blockShift, chunkShift, leafShift);
  }

  void write(PartWriter out) throws IOException {
    out.number(t);
    out.number(chunkShift);
    out.number(leafShift);
    out.number(blockShift);
  }

  long blocks() {
    return Words.groups(length, blockShift);
  }

  int blockLength(long block) {
    return (int) Math.min(1L << blockShift, length - (block << blockShift));
  }

  /** Returns the bits of the hint that each offset has. */
  int hintWidth() {
    return hash(1).hintWidth();
  }

  /** Returns the hash for keys that differ in their last {@code keyBits} bits only. */
  MonotoneHash hash(int keyBits) {
    int sampled = small ? leafShift + STRIDE_SHIFT : leafShift;
    int bucketShift = keyBits <= UNSAMPLED_KEY_BITS ? keyBits : sampled;
    return small
        ? new SmallHash(keyBits, bucketShift, STRIDE_SHIFT)
        : new FastHash(keyBits, bucketShift);
  }
}
