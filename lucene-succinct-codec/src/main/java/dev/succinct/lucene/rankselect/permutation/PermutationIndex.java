// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.core.StoredIndex;
import dev.succinct.lucene.rankselect.permutation.hash.MonotoneHash;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;

/**
 * The upper bound of Grossi, Orlandi and Raman, "Optimal Trade-Off for Succinct String Indexes":
 * rank and select in O(t) probes, for O(log σ / t + log log σ) bits a symbol in part (a) of the
 * theorem and O(log σ / t + log log log σ) in part (b), the <em>small</em> variant.
 *
 * <p>{@link BlockCounts} reduces a query to one block of Θ(σ) symbols. Let π send each offset of a
 * block to its place in the block's stable sort. π is not stored: a probe gives the symbol, {@link
 * Groups} gives where the symbol's offsets start in that order, and a {@link MonotoneHash} gives
 * the place among them. Select is π<sup>-1</sup>, which {@link CycleShortcuts} finds in at most t
 * probes. Rank searches the hash's blind tries, with one such select in part (a) and at most 2 +
 * log k in part (b), where k = 4 stands for log log σ.
 *
 * <pre>
 * Index = t, two sampling shifts, BlockCounts, Groups, Hints (small only), CycleShortcuts
 * Hints = the hash's hint for each offset of the sequence, 1 + log k bits each
 * </pre>
 */
public final class PermutationIndex implements StoredIndex {
  /** The largest t. */
  public static final int MAX_T = 1024;

  final Shape shape;
  final MonotoneHash hash;
  final EliasFano blockCounts;
  final Groups groups;
  final PackedArray hints;
  final CycleShortcuts shortcuts;

  private PermutationIndex(PartReader in, Shape shape) throws IOException {
    this.shape = shape;
    hash = shape.hash();
    blockCounts = BlockCounts.read(in, shape);
    groups = new Groups(in, shape);
    int width = hash.hintWidth();
    hints =
        new PackedArray(width == 0 ? 0 : in.part("hash hints", shape.length(), width).bit(), width);
    shortcuts = in.leaf("cycle shortcuts", () -> new CycleShortcuts(in, shape));
  }

  /**
   * Indexes {@code source} in linear time, with at most about 50 bytes of heap for each symbol of
   * the alphabet besides the buffers of a sort.
   *
   * @param counts how often each symbol of the alphabet occurs
   * @param t the distance between shortcuts, from 1 to {@value #MAX_T}
   */
  public static void write(Sequence source, long[] counts, int t, boolean small, PartWriter out)
      throws IOException {
    assert t >= 1 && t <= MAX_T && counts.length == source.alphabetSize() : t;
    Shape shape = Shape.of(source.length(), counts.length, t, small, out.scratch().granularity());
    new PermutationWriter(source, shape, out).write(counts);
  }

  /** Locates the index of a sequence of {@code length} symbols below {@code alphabetSize}. */
  public static PermutationIndex read(PartReader in, long length, int alphabetSize, boolean small)
      throws IOException {
    return new PermutationIndex(in, Shape.read(in, length, alphabetSize, small));
  }

  /**
   * Returns a number of bits that part (a), at the default granularity, takes at least for any
   * sequence with these counts. It takes O(σ) time.
   */
  public static long minBits(long length, long[] counts, int t) {
    return SizeFloor.bits(Shape.of(length, counts.length, t, false, Granularity.DEFAULT), counts);
  }

  /** Returns the distance between shortcuts. */
  public int t() {
    return shape.t();
  }

  @Override
  public RankSelect open(BitInput in, SequenceCursor sequence) throws IOException {
    return new PermutationCursor(this, in, sequence);
  }
}
