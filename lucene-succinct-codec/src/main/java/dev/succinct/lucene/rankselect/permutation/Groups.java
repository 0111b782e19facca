// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.Unary;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;

/**
 * The paper's string Z, which holds the size of every group, and the hash of every group.
 *
 * <p>The groups of all blocks form one row, by block and then by symbol, so a block has no header:
 * where a group starts in its block's sorted order is the number of keys before it, modulo the
 * length of a block. The row is cut into records of 2<sup>{@value Shape#CHUNK_SHIFT}</sup> groups.
 * Z is split into a bitmap of the groups that have a key and their sizes in unary, which costs the
 * same and makes the fields of a short group's hash addressable. They lie in the record, so that
 * one evaluation of π reads a pointer and one place.
 *
 * <pre>
 * Record  = Present, Excess, Width, Wide, Start, Longs?, Sizes, Fields, padding to a byte
 * Present = a bit for each group, set if it has a key
 * Excess  = {@value #EXCESS_BITS} bits: the sum of size - 1 over the short groups
 * Width   = {@value #WIDTH_BITS} bits: the width of a field
 * Wide    = {@value #WIDE_BITS} bits: the width of Sum and Offset, or 0 if no group is long
 * Start   = log(block length) bits: where the first group starts
 * Longs   = a bit for each present group, set if it is long; Base; (Sum, Offset) for each long one
 * Base    = {@value #BASE_BITS} bits: where the hashes of the record's long groups start in their part
 * Sum     = the sum of size - 1 over the long groups up to and with this one
 * Offset  = where its hash starts, from Base
 * Sizes   = for each present group, size - 1 in unary; 0 for a long one
 * Fields  = size - 1 fields for each short group
 * </pre>
 *
 * <p>The parts are the records, a {@link MonotoneArray} of their first bytes, and the hashes of the
 * long groups.
 */
final class Groups {
  /** Enough for 64 groups of 16 keys, or for the few blocks of a small alphabet that they span. */
  static final int EXCESS_BITS = 10;

  static final int WIDTH_BITS = 3;
  static final int WIDE_BITS = 6;
  static final int BASE_BITS = 44;
  static final int FIXED_BITS = EXCESS_BITS + WIDTH_BITS + WIDE_BITS;

  private final int blockShift;
  private final int chunkShift;
  private final Part records;
  private final MonotoneArray pointers;
  private final Part longHashes;

  Groups(PartReader in, Shape shape) throws IOException {
    blockShift = shape.blockShift();
    chunkShift = shape.chunkShift();
    records = in.part(shape.small() ? "Z" : "Z and short hashes");
    pointers = MonotoneArray.read(in, "Z pointers", Words.groups(shape.groups(), chunkShift));
    longHashes = in.part("long hashes");
  }

  /** Stands on one group at a time. For one thread. */
  final class Cursor {
    private final BitInput pointerInput;
    private final BitInput recordInput;
    private final BitInput longInput;
    private boolean isLong;

    /** The number of keys. If it is 0, nothing else is set. */
    int size;

    /** The number of keys of smaller symbols in the block. */
    int start;

    /** Where the hash starts in {@link #hashInput}. */
    long hashBit;

    int fieldWidth;

    Cursor(BitInput in) throws IOException {
      pointerInput = in.fork();
      recordInput = in.fork();
      longInput = in.fork();
    }

    BitInput hashInput() {
      return isLong ? longInput : recordInput;
    }

    /** Moves to a group: its block times σ, plus its symbol. */
    void seek(long group) throws IOException {
      BitInput in = recordInput;
      int chunkSize = 1 << chunkShift;
      long offset = records.offset() + pointers.get(pointerInput, group >>> chunkShift);
      long present = in.readLong(offset) & (-1L >>> -chunkSize);
      long own = 1L << (group & (chunkSize - 1));
      if ((present & own) == 0) {
        size = 0;
        return;
      }
      int index = Long.bitCount(present & (own - 1));
      int count = Long.bitCount(present);
      long bit = (offset << 3) + chunkSize;
      long header = in.window(bit);
      bit += FIXED_BITS + blockShift;
      fieldWidth = (int) (header >>> EXCESS_BITS) & ((1 << WIDTH_BITS) - 1);
      int wide = (int) (header >>> (EXCESS_BITS + WIDTH_BITS)) & ((1 << WIDE_BITS) - 1);
      start = (int) (header >>> FIXED_BITS) + index;
      isLong = false;
      if (wide != 0) {
        bit = readLongs(bit, count, index, wide);
      }
      long fields = bit + count + (header & ((1 << EXCESS_BITS) - 1));
      long sizeBit = Unary.skip(in, bit, index, fields);
      long excess = sizeBit - bit - index;
      start = (start + (int) excess) & ((1 << blockShift) - 1);
      if (!isLong) {
        size = (int) (Unary.skip(in, sizeBit, 1, fields) - sizeBit);
        hashBit = fields + excess * fieldWidth;
      }
    }

    /** Takes the long groups into account, and returns the bit that follows their table. */
    private long readLongs(long bit, int count, int index, int wide) throws IOException {
      BitInput in = recordInput;
      long flags = in.read(bit, count);
      long table = bit + count + BASE_BITS;
      long entry = table + 2L * wide * Long.bitCount(flags & ((1L << index) - 1));
      long before = entry == table ? 0 : in.read(entry - 2L * wide, wide);
      start += (int) before;
      isLong = (flags >>> index & 1) != 0;
      if (isLong) {
        size = (int) (in.read(entry, wide) - before + 1);
        hashBit = longHashes.bit() + in.read(bit + count, BASE_BITS) + in.read(entry + wide, wide);
      }
      return table + 2L * wide * Long.bitCount(flags);
    }
  }
}
