// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.FormatVersion;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.rankselect.permutation.hash.MonotoneHash;
import java.io.IOException;
import java.util.Arrays;

/**
 * Cuts each block into <em>cells</em> for each symbol, the finer the commoner the symbol is. A
 * <em>group</em> is the set of offsets at which one symbol stands in one of its cells, and its
 * <em>keys</em> are those offsets, counted from the start of the block.
 *
 * <p>The paper has one cell a block. More of them keep the top bits of each key in Z, as an
 * Elias-Fano list does. Most groups are then empty, so that a rank there makes no probe, and most
 * others have one key, which needs no hash.
 *
 * <p>The symbols of one <em>octave</em>, that is of one width in bits, have cells of one length.
 * The metadata holds its logarithm for each octave; version 1 has none, and one cell a block. So a
 * group's number, by block, symbol and cell, takes no load from the file.
 */
final class Cells {
  /** The most cells, each of which takes a bit, for each key that they can set apart. */
  private static final double MAX_CELLS_FOR_A_KEY = 2.75;

  /** Hints tell eight keys apart, so part (b) has cells of eight times the length. */
  private static final int SMALL_EXTRA_SHIFT = 3;

  /** Past 2<sup>this</sup> such cells in a block, a single long hash is smaller. */
  private static final int SMALL_MAX_CUTS = 4;

  /** How the groups of a block of some length are numbered. */
  private final class Numbering {
    /** By octave: the cells of a symbol, and the first group of symbol 0 if it were there. */
    final int[] cells = new int[shifts.length];

    final long[] origins = new long[shifts.length];
    long groups;

    Numbering(int blockLength, int alphabetSize) {
      for (int octave = 0; octave < shifts.length; octave++) {
        cells[octave] = (int) Words.groups(blockLength, shifts[octave]);
        origins[octave] = groups - (long) first(octave, alphabetSize) * cells[octave];
        groups = origins[octave] + (long) first(octave + 1, alphabetSize) * cells[octave];
      }
    }
  }

  private final int[] shifts;
  private final MonotoneHash[] hashes;
  private final long lastBlock;
  private final Numbering whole;
  private final Numbering last;

  private Cells(Shape shape, int[] shifts) {
    this.shifts = shifts;
    hashes = Arrays.stream(shifts).mapToObj(shape::hash).toArray(MonotoneHash[]::new);
    lastBlock = Math.max(0, shape.blocks() - 1);
    whole = new Numbering(1 << shape.blockShift(), shape.alphabetSize());
    last = new Numbering(shape.blockLength(lastBlock), shape.alphabetSize());
  }

  private static int octave(int symbol) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(symbol);
  }

  private static int first(int octave, int alphabetSize) {
    return (int) Math.min(1L << octave >>> 1, alphabetSize);
  }

  /** Chooses the shortest cells that pay, for symbols with these counts in any order. */
  static Cells choose(Shape shape, long[] counts) {
    int[] shifts = new int[octave(counts.length - 1) + 1];
    for (int octave = 0; octave < shifts.length; octave++) {
      int from = first(octave, counts.length);
      int to = first(octave + 1, counts.length);
      int shift = shape.blockShift();
      while (shift > 1 && pay(Words.groups(shape.length(), shift - 1), counts, from, to)) {
        shift--;
      }
      if (shape.small()) {
        int cuts = shape.blockShift() - shift - SMALL_EXTRA_SHIFT;
        shift = shape.blockShift() - (cuts < 0 || cuts > SMALL_MAX_CUTS ? 0 : cuts);
      }
      shifts[octave] = shift;
    }
    return new Cells(shape, shifts);
  }

  /** Returns whether so many cells pay for each of the symbols in {@code [from, to)}. */
  private static boolean pay(long cells, long[] counts, int from, int to) {
    long setApart = 0;
    for (int symbol = from; symbol < to; symbol++) {
      setApart += Math.min(counts[symbol], cells);
    }
    return (double) cells * (to - from) <= MAX_CELLS_FOR_A_KEY * setApart;
  }

  static Cells read(PartReader in, Shape shape) throws IOException {
    int[] shifts = new int[octave(shape.alphabetSize() - 1) + 1];
    double groups = 0;
    for (int octave = 0; octave < shifts.length; octave++) {
      shifts[octave] =
          in.version() == FormatVersion.V1
              ? shape.blockShift()
              : in.intIn("the shift of a cell", 1, shape.blockShift());
      groups += (double) Words.groups(shape.length(), shifts[octave]) * (1L << octave);
    }
    if (groups > 1L << 50) {
      throw in.corrupt("the cells make " + groups + " groups");
    }
    return new Cells(shape, shifts);
  }

  void write(PartWriter out) throws IOException {
    for (int shift : shifts) {
      out.number(shift);
    }
  }

  /** Returns the number of groups, empty ones included. */
  long groups() {
    return lastBlock * whole.groups + last.groups;
  }

  /** Returns the logarithm of the length of a symbol's cells. */
  int shift(int symbol) {
    return shifts[octave(symbol)];
  }

  /** Returns the hash of a symbol's groups. */
  MonotoneHash hash(int symbol) {
    return hashes[octave(symbol)];
  }

  /** Returns the number of the group that a key would belong to. */
  long group(long block, int symbol, int key) {
    Numbering numbering = block == lastBlock ? last : whole;
    int octave = octave(symbol);
    return block * whole.groups
        + numbering.origins[octave]
        + (long) symbol * numbering.cells[octave]
        + (key >>> shifts[octave]);
  }
}
