// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.Words;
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
 * Groups} gives where the symbol's offsets in that one of its {@link Cells} start in that order,
 * and a {@link MonotoneHash} gives the place among them. Select is π<sup>-1</sup>, which {@link
 * Walks} finds along {@link CycleShortcuts} in fewer than t probes. A rank is done if its cell
 * lacks the symbol. Otherwise it searches the hash's blind tries, with one such select in part (a)
 * and at most 2 + log k in part (b), where k = 4 stands for log log σ.
 *
 * <pre>
 * Index = {@link Shape}, Cells, BlockCounts, Groups, Hints (small only), CycleShortcuts
 * Hints = the hash's hint for each offset of the sequence, 1 + log k bits each
 * </pre>
 */
public final class PermutationIndex implements StoredIndex {
  /** The largest t. */
  public static final int MAX_T = 1024;

  final Shape shape;
  final Cells cells;
  final EliasFano blockCounts;
  final Groups groups;
  final PackedArray hints;
  final CycleShortcuts shortcuts;

  private PermutationIndex(PartReader in, Shape shape) throws IOException {
    this.shape = shape;
    cells = Cells.read(in, shape);
    blockCounts = BlockCounts.read(in, shape);
    groups = new Groups(in, shape, cells);
    int width = shape.hintWidth();
    hints =
        new PackedArray(width == 0 ? 0 : in.part("hash hints", shape.length(), width).bit(), width);
    shortcuts = in.leaf("cycle shortcuts", () -> new CycleShortcuts(in, shape));
  }

  /**
   * Indexes {@code source} in linear time, with at most about 30 bytes of heap for each symbol of
   * the alphabet, or 90 MB, besides the buffers of a sort.
   *
   * @param counts how often each symbol of the alphabet occurs
   * @param t the distance between shortcuts, from 1 to {@value #MAX_T}
   */
  public static void write(Sequence source, long[] counts, int t, boolean small, PartWriter out)
      throws IOException {
    assert t >= 1 && t <= MAX_T && counts.length == source.alphabetSize() : t;
    Shape shape = Shape.of(source.length(), counts.length, t, small, out.scratch().granularity());
    new PermutationWriter(source, shape, Cells.choose(shape, counts), out).write(counts);
  }

  /** Locates the index of a sequence of {@code length} symbols below {@code alphabetSize}. */
  public static PermutationIndex read(PartReader in, long length, int alphabetSize, boolean small)
      throws IOException {
    return new PermutationIndex(in, Shape.read(in, length, alphabetSize, small));
  }

  /**
   * Returns a number of bits that part (a), at the default granularity, takes at least for any
   * sequence with these counts. That is Z, where a key takes a bit unless a long hash takes more,
   * and the cells of the marks: π may have short cycles only, and so no mark.
   */
  public static long minBits(long length, long[] counts, int t) {
    Shape shape = Shape.of(length, counts.length, t, false, Granularity.DEFAULT);
    long records = Words.groups(Cells.choose(shape, counts).groups(), shape.chunkShift());
    return records * ((1L << shape.chunkShift()) + Groups.FIXED_BITS + shape.blockShift())
        + length
        + (length >>> CycleShortcuts.cellShift(t));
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
