// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.pieces;

import dev.succinct.lucene.bits.Entropy;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.Scratch;
import java.io.IOException;
import java.util.Arrays;

/**
 * Finds the runs of pieces that are cheaper to copy from earlier in their block than to name again.
 *
 * <p>In a {@link Parse} a copy is a negative item, and the pieces that it stands for follow it.
 */
final class Copies {
  private static final int DISTANCE_BITS = PieceSequence.MAX_BLOCK_SHIFT;
  private static final int HASH_BITS = 10;

  /** The most earlier occurrences of a piece that are tried. */
  private static final int MAX_TRIES = 16;

  /** About the bits by which the cluster before it shortens the code of a piece. */
  private static final int CONTEXT_GAIN = 2;

  private final Pieces pieces;

  /** The pieces of the block, and for each the place of the last one with its hash, or -1. */
  private final int[] block = new int[1 << DISTANCE_BITS];

  private final int[] earlier = new int[block.length];
  private final int[] lastByHash = new int[1 << HASH_BITS];
  private int size;

  /** The estimated bits of a copy, by {@link #kind}. */
  private final float[] copyBits = new float[(PieceCode.MAX_LENGTH + 1) * (DISTANCE_BITS + 1)];

  private Copies(Pieces pieces) {
    this.pieces = pieces;
    for (int length = 1; length <= PieceCode.MAX_LENGTH; length++) {
      for (int distance = 1; distance < block.length; distance *= 2) {
        copyBits[kind(length, distance)] = 5 + 2 * Entropy.log2(length) + Entropy.log2(distance);
      }
    }
  }

  static boolean isCopy(int item) {
    return item < 0;
  }

  /** Returns the number of pieces that a copy stands for. */
  static int length(int copy) {
    return ~copy >>> DISTANCE_BITS;
  }

  /** Returns how many pieces back a copy starts. */
  static int distance(int copy) {
    return ~copy & ((1 << DISTANCE_BITS) - 1);
  }

  private static int kind(int length, int distance) {
    return length * (DISTANCE_BITS + 1) + Words.width(distance);
  }

  /**
   * Returns a parse with copies and without dropped pieces, and leaves {@code pieces} with the uses
   * that are no copies. A trial comes first: it tells what copies cost, and which pieces no longer
   * pay beside them.
   */
  static Parse find(Parse parse, Pieces pieces, Scratch scratch) throws IOException {
    Copies copies = new Copies(pieces);
    pieces.dropUnprofitable();
    copies.rewrite(parse, (items, count) -> {});
    pieces.dropUnprofitable();
    Parse result = new Parse(scratch);
    copies.rewrite(parse, (items, count) -> result.append(items, 0, count));
    return result;
  }

  private void rewrite(Parse parse, Parse.BlockConsumer consumer) throws IOException {
    long[] uses = new long[pieces.size()];
    long[] kinds = new long[copyBits.length];
    Pieces.Consumer adder = this::add;
    parse.forEachBlock(
        (items, count) -> {
          size = 0;
          Arrays.fill(lastByHash, -1);
          for (int k = 0; k < count; k++) {
            pieces.forEachKept(items[k], adder);
          }
          int written = 0;
          for (int k = 0; k < size; ) {
            int item = bestItem(k);
            items[written++] = item;
            if (isCopy(item)) {
              kinds[kind(length(item), distance(item))]++;
              for (int end = k + length(item); k < end; k++) {
                items[written++] = block[k];
              }
            } else {
              uses[block[k++]]++;
            }
          }
          consumer.accept(items, written);
        });
    pieces.setUses(uses);
    for (int kind = 0; kind < kinds.length; kind++) {
      float share = (pieces.totalUses() + 1f) / (kinds[kind] + 1);
      copyBits[kind] = Entropy.log2(share) + kind % (DISTANCE_BITS + 1) - 1;
    }
  }

  private void add(int piece) {
    int hash = (piece * 0x9E3779B9) >>> -HASH_BITS;
    earlier[size] = lastByHash[hash];
    lastByHash[hash] = size;
    block[size++] = piece;
  }

  /** Returns the copy from place k on that saves most, or else the piece there. */
  private int bestItem(int k) {
    int best = block[k];
    float bestSaving = 0;
    int longest = Math.min(PieceCode.MAX_LENGTH, size - k);
    for (int from = earlier[k], tries = 0; from >= 0 && tries < MAX_TRIES; tries++) {
      int length = 0;
      float named = 0;
      while (length < longest && block[from + length] == block[k + length]) {
        named += pieces.bits(block[k + length++]) - CONTEXT_GAIN;
      }
      if (length > 0 && named - copyBits[kind(length, k - from)] > bestSaving) {
        bestSaving = named - copyBits[kind(length, k - from)];
        best = ~(length << DISTANCE_BITS | (k - from));
      }
      // A farther one could be no longer.
      from = length == longest ? -1 : earlier[from];
    }
    return best;
  }
}
