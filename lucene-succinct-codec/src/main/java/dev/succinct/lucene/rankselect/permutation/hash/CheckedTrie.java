// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation.hash;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * A blind trie over every k-th key of a bucket, its <em>leaves</em>, that also places the keys in
 * between: a relative trie in the sense of Belazzougui, Boldi, Pagh and Vigna (2009).
 *
 * <p>A key between two leaves may leave the trie within the bits that a node skips, where a blind
 * search would stray. Such a node has a check: a seed under which its own prefix passes a test and
 * the prefixes of the keys that leave there, at most 2(k - 1), fail. So every key stops at a
 * subtree right beside it. Its hint gives the side (k for before, 0 for after) plus its rank modulo
 * k.
 *
 * <pre>
 * Trie  = nothing for one leaf; for m > 1: Left, Skip, Check?, Trie, Trie
 * Left  = the leaves of the left subtree less one, in the width of m - 2
 * Skip  = gamma(1 + the bits skipped since the parent)
 * Check = gamma(1 + seed), if any bit is skipped; the seed is 0 if no key leaves here
 * </pre>
 *
 * @param strideShift the logarithm of k
 */
record CheckedTrie(int keyBits, int strideShift) {
  /** Passes one prefix in four, which suits k up to 4: the mean seed is at most 23. */
  private static boolean passes(int prefix, long seed) {
    long mixed = (seed << 32 | prefix) * 0x9E3779B97F4A7C15L;
    return ((mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L) >>> 62 == 0;
  }

  /** Returns the first leaf of a subtree that {@link #descend} returned. */
  static int firstLeaf(int subtree) {
    return subtree >>> 16;
  }

  /** Returns the last leaf of a subtree that {@link #descend} returned. */
  static int lastLeaf(int subtree) {
    return subtree & 0xFFFF;
  }

  /** Returns the number of leaves in a bucket of {@code size} keys. */
  int leaves(int size) {
    return ((size - 1) >>> strideShift) + 1;
  }

  /** Writes the trie of the bucket {@code keys[from, from + size)} and sets the keys' hints. */
  void write(int[] keys, int from, int size, BitOutput out, byte[] hints) throws IOException {
    new Encoder(keys, from, out, hints).subtree(0, size, 0);
  }

  /**
   * Follows {@code value} from the root, and returns the subtree at which it stops: a leaf, the
   * first node that branches deeper than {@code maxDepth} or, if {@code checked}, one whose check
   * fails.
   */
  int descend(BitInput in, long bit, int leaves, int value, int maxDepth, boolean checked)
      throws IOException {
    int first = 0;
    for (int depth = 0; leaves > 1; depth++) {
      long node = in.window(bit);
      int leftWidth = Words.width(leaves - 2L);
      int left = left(in, node, leaves);
      long codes = node >>> leftWidth;
      long skip = gamma(codes) - 1;
      depth += (int) skip;
      if (depth > maxDepth) {
        break;
      }
      if (checked && skip > 0) {
        long seed = gamma(codes >>> gammaWidth(codes)) - 1;
        if (seed > 0 && !passes(value >>> (keyBits - depth), seed)) {
          break;
        }
      }
      bit += leftWidth + codesWidth(codes);
      if ((value >>> (keyBits - 1 - depth) & 1) == 0) {
        leaves = left;
      } else {
        bit = skip(in, bit, left);
        first += left;
        leaves -= left;
      }
    }
    return first << 16 | (first + leaves - 1);
  }

  private static long skip(BitInput in, long bit, int leaves) throws IOException {
    while (leaves > 1) {
      long node = in.window(bit);
      int leftWidth = Words.width(leaves - 2L);
      int left = left(in, node, leaves);
      bit += leftWidth + codesWidth(node >>> leftWidth);
      if (left > 1) {
        bit = skip(in, bit, left);
      }
      leaves -= left;
    }
    return bit;
  }

  private static int left(BitInput in, long node, int leaves) throws IOException {
    int left = 1 + (int) (node & ((1L << Words.width(leaves - 2L)) - 1));
    if (left >= leaves) {
      throw in.corrupt("a trie of " + leaves + " leaves has " + left + " on its left");
    }
    return left;
  }

  private static int codesWidth(long codes) {
    int skipWidth = gammaWidth(codes);
    return skipWidth == 1 ? 1 : skipWidth + gammaWidth(codes >>> skipWidth);
  }

  private static int gammaWidth(long code) {
    return 2 * Long.numberOfTrailingZeros(code) + 1;
  }

  private static long gamma(long code) {
    int log = Long.numberOfTrailingZeros(code);
    return 1L << log | ((code >>> (log + 1)) & ((1L << log) - 1));
  }

  private final class Encoder {
    private final int[] keys;
    private final int offset;
    private final BitOutput out;
    private final byte[] hints;

    Encoder(int[] keys, int offset, BitOutput out, byte[] hints) {
      this.keys = keys;
      this.offset = offset;
      this.out = out;
      this.hints = hints;
    }

    /** Writes the subtree that the ranks {@code [from, to)} reach, {@code known} bits down. */
    void subtree(int from, int to, int known) throws IOException {
      int first = (int) Words.groups(from, strideShift);
      int last = (to - 1) >>> strideShift;
      int firstKey = keys[offset + (first << strideShift)];
      if (first == last) {
        stop(from, first << strideShift, first << strideShift, to);
        return;
      }
      int depth = BlindTrie.commonPrefix(firstKey, keys[offset + (last << strideShift)], keyBits);
      int tail = keyBits - depth;
      int prefix = firstKey >>> tail;
      int start = lowerBound(from, to, prefix << tail);
      int middle = lowerBound(start, to, (2 * prefix + 1) << (tail - 1));
      int end = lowerBound(middle, to, (prefix + 1) << tail);
      out.write(((middle - 1) >>> strideShift) - first, Words.width(last - first - 1L));
      out.writeGamma(1L + depth - known);
      if (depth > known) {
        int seed = 0;
        if (from < start || end < to) {
          do {
            seed++;
          } while (!passes(prefix, seed)
              || anyPasses(from, start, tail, seed)
              || anyPasses(end, to, tail, seed));
        }
        out.writeGamma(1L + seed);
      }
      stop(from, start, end, to);
      subtree(start, middle, depth + 1);
      subtree(middle, end, depth + 1);
    }

    private int lowerBound(int from, int to, int value) {
      int found = Arrays.binarySearch(keys, offset + from, offset + to, value);
      return (found < 0 ? -1 - found : found) - offset;
    }

    private boolean anyPasses(int from, int to, int tail, int seed) {
      for (int rank = from; rank < to; rank++) {
        if (passes(keys[offset + rank] >>> tail, seed)) {
          return true;
        }
      }
      return false;
    }

    /** Sets the hints of the keys that stop before a subtree, and of those that stop after it. */
    private void stop(int beforeFrom, int beforeTo, int afterFrom, int afterTo) {
      int stride = 1 << strideShift;
      for (int rank = beforeFrom; rank < beforeTo; rank++) {
        hints[keys[offset + rank]] = (byte) (stride + (rank & (stride - 1)));
      }
      for (int rank = afterFrom; rank < afterTo; rank++) {
        hints[keys[offset + rank]] = (byte) (rank & (stride - 1));
      }
    }
  }
}
