// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.pieces;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.Scratch;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.Chunks;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * Finds the pieces of a sequence, and cuts each of its blocks into them.
 *
 * <p>This is Re-Pair (Larsson and Moffat, 2000) in linear time and bounded memory. Each of at most
 * {@value #MAX_ROUNDS} rounds counts neighbouring pieces in a {@link PairTable}, joins all pairs
 * that promise to save bits, and rewrites the {@link Parse}.
 */
final class PieceParser {
  private static final int MAX_ROUNDS = 5;
  private static final int MIN_COUNT = 3;

  /** Between these bounds the table follows the alphabet: 4 MB to 128 MB. */
  private static final int MIN_TABLE_SHIFT = 18;

  private static final int MAX_TABLE_SHIFT = 23;

  /** No round follows one that shortens the parse by less than one part in so many. */
  private static final int NEGLIGIBLE = 32;

  private final Scratch scratch;
  private final Pieces pieces;
  private final int blockLength;
  private Parse parse;

  private PieceParser(Pieces pieces, int blockShift, Scratch scratch) {
    this.scratch = scratch;
    this.pieces = pieces;
    this.blockLength = 1 << blockShift;
    this.parse = new Parse(scratch);
  }

  /** Parses {@code source} into {@code pieces}, which holds only the symbols so far. */
  static Parse parse(Sequence source, Pieces pieces, int blockShift, Scratch scratch)
      throws IOException {
    return new PieceParser(pieces, blockShift, scratch).parse(source);
  }

  private Parse parse(Sequence source) throws IOException {
    Chunks.forEach(
        source,
        scratch,
        (from, chunk, count) -> {
          for (int start = 0; start < count; start += blockLength) {
            parse.append(chunk, start, Math.min(blockLength, count - start));
          }
        });
    PairTable pairs = new PairTable(tableShift(source));
    for (int round = 0; round < MAX_ROUNDS; round++) {
      long before = pieces.totalUses();
      countPairs(pairs);
      if (choosePairs(pairs) == 0) {
        break;
      }
      joinPairs(pairs);
      if (before - pieces.totalUses() < before / NEGLIGIBLE) {
        break;
      }
    }
    return parse;
  }

  private int tableShift(Sequence source) {
    int forAlphabet = Words.width(source.alphabetSize()) + 2;
    int shift = Math.clamp(forAlphabet, MIN_TABLE_SHIFT, MAX_TABLE_SHIFT);
    int allowed = Integer.numberOfTrailingZeros(scratch.granularity().bufferSize(shift));
    return Math.clamp(Words.width(source.length()), 3, allowed);
  }

  private void countPairs(PairTable pairs) throws IOException {
    pairs.clearValues();
    long[] batch = new long[blockLength];
    parse.forEachBlock(
        (block, count) -> {
          int size = 0;
          for (int k = 1; k < count; k++) {
            int left = block[k - 1];
            int right = block[k];
            if (Math.min(pieces.uses(left), pieces.uses(right)) >= MIN_COUNT
                && pieces.length(left) + pieces.length(right) <= PieceCode.MAX_LENGTH) {
              batch[size++] = PairTable.pair(left, right);
            }
          }
          pairs.prefetch(batch, size);
          for (int k = 0; k < size; k++) {
            pairs.add(batch[k]);
          }
        });
  }

  /**
   * Makes pieces of the best pairs, the better ones first, and leaves the table mapping those pairs
   * to them. Returns their number.
   */
  private int choosePairs(PairTable pairs) {
    long[] candidates = new long[0];
    int count = 0;
    for (int slot = 0; slot < pairs.slots(); slot++) {
      if (pairs.value(slot) >= MIN_COUNT) {
        double gain = pieces.gainOfJoining(pairs.left(slot), pairs.right(slot), pairs.value(slot));
        if (gain > 0) {
          candidates = ArrayUtil.grow(candidates, count + 1);
          candidates[count++] = (long) Float.floatToIntBits((float) gain) << 32 | slot;
        }
      }
    }
    Arrays.sort(candidates, 0, count);
    pairs.clearValues();
    int chosen = Math.min(count, pairs.slots() / 4);
    for (int k = 1; k <= chosen; k++) {
      int slot = (int) candidates[count - k];
      pairs.setValue(slot, pieces.join(pairs.left(slot), pairs.right(slot)));
    }
    return chosen;
  }

  private void joinPairs(PairTable pairs) throws IOException {
    Parse next = new Parse(scratch);
    long[] batch = new long[blockLength];
    int[] joined = new int[blockLength];
    parse.forEachBlock(
        (block, count) -> {
          for (int k = 1; k < count; k++) {
            batch[k - 1] = PairTable.pair(block[k - 1], block[k]);
          }
          pairs.prefetch(batch, count - 1);
          for (int k = 0; k < count - 1; k++) {
            joined[k] = (int) pairs.get(batch[k]);
          }
          joined[count - 1] = 0;
          next.append(block, 0, joinBlock(block, count, joined));
        });
    parse.close();
    parse = next;
  }

  /**
   * Rewrites a block and returns its new length. {@code joined[k]} is the piece for the pair that
   * starts at k, or 0. Where two pairs overlap, the better one, which is the smaller piece, wins.
   */
  private int joinBlock(int[] block, int count, int[] joined) {
    int kept = 0;
    for (int k = 0; k < count; ) {
      int best = k;
      while (joined[best] != 0 && joined[best + 1] != 0 && joined[best + 1] < joined[best]) {
        best++;
      }
      // The pairs improve from k to best, so best wins, and every second one before it.
      if (joined[k] == 0 || (best - k) % 2 == 1) {
        block[kept++] = block[k++];
      }
      for (; k <= best; k += 2) {
        pieces.use(joined[k], 1);
        block[kept++] = joined[k];
      }
    }
    return kept;
  }
}
