// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.permutation.hash.MonotoneHash;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;

/** Answers queries on a {@link PermutationIndex}. For one thread. */
final class PermutationCursor implements RankSelect, MonotoneHash.Keys {
  private static final float STEP_NANOS = 200;
  private static final float SMALL_STEP_NANOS = 280;

  private final PermutationIndex index;
  private final SequenceCursor sequence;
  private final long length;
  private final int alphabetSize;
  private final int blockShift;
  private final long blocks;
  private final BlockCounts counts;
  private final Groups.Cursor group;
  private final BitInput hintInput;
  private final BitInput markCountInput;
  private final BitInput markInput;

  /** The block of the current query, and where the group of its symbol starts. */
  private long block;

  private int groupStart;

  PermutationCursor(PermutationIndex index, BitInput in, SequenceCursor sequence)
      throws IOException {
    this.index = index;
    this.sequence = sequence;
    length = index.shape.length();
    alphabetSize = index.shape.alphabetSize();
    blockShift = index.shape.blockShift();
    blocks = index.shape.blocks();
    counts = new BlockCounts(index.blockCounts, blocks, in);
    group = index.groups.new Cursor(in);
    hintInput = index.shape.small() ? in.fork() : in;
    markCountInput = in.fork();
    markInput = in.fork();
  }

  @Override
  public long count(int symbol) throws IOException {
    return counts.before(symbol, blocks);
  }

  @Override
  public long rank(int symbol, long i) throws IOException {
    if (i == length) {
      return count(symbol);
    }
    block = i >>> blockShift;
    long before = counts.before(symbol, block);
    int value = (int) (i - (block << blockShift));
    group.seek(block * alphabetSize + symbol);
    if (group.size == 0 || value == 0) {
      return before;
    }
    groupStart = group.start;
    return before
        + index.hash.rank(
            group.hashInput(), group.hashBit, group.size, group.fieldWidth, value, this);
  }

  @Override
  public long select(int symbol, long j) throws IOException {
    block = j < 1 || j > length ? -1 : counts.blockOf(symbol, j);
    if (block < 0) {
      return -1;
    }
    group.seek(block * alphabetSize + symbol);
    groupStart = group.start;
    return (block << blockShift) + key((int) (j - 1 - counts.before(symbol, block)));
  }

  /** Evaluates π<sup>-1</sup> for a rank in the current group, in at most t probes and one jump. */
  @Override
  public int key(int rank) throws IOException {
    int goal = groupStart + rank;
    long blockStart = block << blockShift;
    long blockLength = Math.min(1L << blockShift, length - blockStart);
    boolean jumped = false;
    int key = goal;
    for (int steps = index.shape.t() + 1; steps > 0 && key >= 0 && key < blockLength; steps--) {
      long offset = blockStart + key;
      int target = jumped ? -1 : index.shortcuts.target(markCountInput, markInput, offset);
      if (target >= 0) {
        jumped = true;
        key = target;
      } else {
        int next = permute(key, offset);
        if (next == goal) {
          return key;
        }
        key = next;
      }
    }
    throw markInput.corrupt("the index does not match the sequence in block " + block);
  }

  /** Evaluates π with one probe; -1 if the index does not expect the symbol in this block. */
  private int permute(int key, long offset) throws IOException {
    // The hint is loaded first, so that its cache miss overlaps with those of the probe.
    int hint = index.hints.width() == 0 ? 0 : (int) index.hints.get(hintInput, offset);
    int symbol = sequence.access(offset);
    if (symbol < 0 || symbol >= alphabetSize) {
      return -1;
    }
    group.seek(block * alphabetSize + symbol);
    if (group.size <= 0) {
      return -1;
    }
    return group.start
        + index.hash.hash(
            group.hashInput(), group.hashBit, group.size, group.fieldWidth, key, hint);
  }

  @Override
  public float selectCost() {
    float step = index.shape.small() ? SMALL_STEP_NANOS : STEP_NANOS;
    return step + index.shape.t() * (step + sequence.accessCost());
  }
}
