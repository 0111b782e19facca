// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.Unary;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.FormatVersion;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;

/**
 * The paper's string Z, which holds the size of every {@linkplain Cells group}, and the hash of
 * every group.
 *
 * <p>The groups of all blocks form one row, so a block has no header: where a group starts in its
 * block's sorted order is the number of keys before it, modulo the length of a block. The row is
 * cut into records of up to 256 groups, about a cache line each. Z is split into a bitmap of the
 * groups that have a key and their sizes in unary, which costs the same and makes the fields of a
 * short group's hash addressable. They lie in the record, so that one evaluation of π reads a
 * pointer and one place.
 *
 * <pre>
 * Record  = Present, Excess, Width, Wide, Start, Longs?, Sizes, Fields, padding to a byte
 * Present = a bit for each group, set if it has a key
 * Excess  = {@value #EXCESS_BITS} bits, or 10 in version 1: the sum of size - 1 over the short groups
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
  /** Enough for 256 groups of 64 keys. */
  static final int EXCESS_BITS = 14;

  private static final int VERSION_1_EXCESS_BITS = 10;

  static final int WIDTH_BITS = 3;
  static final int WIDE_BITS = 6;
  static final int BASE_BITS = 44;
  static final int FIXED_BITS = EXCESS_BITS + WIDTH_BITS + WIDE_BITS;

  private final int blockShift;
  private final int chunkShift;
  private final int excessBits;
  private final Part records;
  private final MonotoneArray pointers;
  private final Part longHashes;

  Groups(PartReader in, Shape shape, Cells cells) throws IOException {
    blockShift = shape.blockShift();
    chunkShift = shape.chunkShift();
    excessBits = in.version() == FormatVersion.V1 ? VERSION_1_EXCESS_BITS : EXCESS_BITS;
    records = in.part(shape.small() ? "Z" : "Z and short hashes");
    pointers = MonotoneArray.read(in, "Z pointers", Words.groups(cells.groups(), chunkShift));
    longHashes = in.part("long hashes");
  }

  /** One group, which a cursor fills in: first where it lies, then what it holds. */
  static final class Group {
    private long number;
    private long record;
    private boolean isLong;

    /** The number of keys. */
    int size;

    /** The number of keys of earlier groups in the block, modulo the length of a block. */
    int start;

    /** Where the hash starts in {@link Cursor#hashInput}, if there are two keys or more. */
    long hashBit;

    int fieldWidth;
  }

  /** Reads groups in two steps, so that a caller can overlap the cache misses of several. */
  final class Cursor {
    private final BitInput pointerInput;
    private final BitInput recordInput;
    private final BitInput longInput;

    Cursor(BitInput in) throws IOException {
      pointerInput = in.fork();
      recordInput = in.fork();
      longInput = in.fork();
    }

    BitInput hashInput(Group group) {
      return group.isLong ? longInput : recordInput;
    }

    /** Finds the record of a group, and {@linkplain BitInput#request requests} it. */
    void locate(long number, Group group) throws IOException {
      group.number = number;
      long pointer = pointers.get(pointerInput, number >>> chunkShift);
      group.record = records.offset() + pointer;
      recordInput.request(group.record);
      recordInput.request(
          records.offset() + Math.min(pointer + BitInput.CACHE_LINE, records.length()));
    }

    /** Fills in a group that was located. */
    void read(Group group) throws IOException {
      BitInput in = recordInput;
      int chunkSize = 1 << chunkShift;
      int place = (int) group.number & (chunkSize - 1);
      int index = 0;
      int count = 0;
      // No branch here depends on the place, which the processor could not foresee.
      for (int first = 0; first < chunkSize; first += Long.SIZE) {
        long present = in.readLong(group.record + (first >>> 3)) & (-1L >>> -chunkSize);
        int left = place - first;
        index += Long.bitCount(present & ((~(-1L << left) & ~(left >> 31)) | ((63 - left) >> 31)));
        count += Long.bitCount(present);
      }
      boolean present = (in.readByte(group.record + (place >>> 3)) >>> (place & 7) & 1) != 0;
      long bit = (group.record << 3) + chunkSize;
      long header = in.window(bit);
      long allExcess = header & ((1 << excessBits) - 1);
      header >>>= excessBits;
      bit += excessBits + WIDTH_BITS + WIDE_BITS + blockShift;
      int wide = (int) (header >>> WIDTH_BITS) & ((1 << WIDE_BITS) - 1);
      group.fieldWidth = (int) header & ((1 << WIDTH_BITS) - 1);
      group.start = (int) (header >>> (WIDTH_BITS + WIDE_BITS)) + index;
      group.isLong = false;
      if (wide != 0) {
        bit = readLongs(bit, count, index, present, wide, group);
      }
      long fields = bit + count + allExcess;
      long sizeBit = Unary.skip(in, bit, index, fields);
      long excess = sizeBit - bit - index;
      group.start = (group.start + (int) excess) & ((1 << blockShift) - 1);
      if (!group.isLong) {
        group.size = present ? (int) Unary.read(in, sizeBit, fields) + 1 : 0;
        group.hashBit = fields + excess * group.fieldWidth;
      }
    }

    /** Takes the long groups into account, and returns the bit that follows their table. */
    private long readLongs(long bit, int count, int index, boolean present, int wide, Group group)
        throws IOException {
      BitInput in = recordInput;
      long table = bit + count + BASE_BITS;
      long entry = table + 2L * wide * ones(bit, index);
      long before = entry == table ? 0 : in.read(entry - 2L * wide, wide);
      group.start += (int) before;
      group.isLong = present && (in.window(bit + index) & 1) != 0;
      if (group.isLong) {
        group.size = (int) (in.read(entry, wide) - before + 1);
        group.hashBit =
            longHashes.bit() + in.read(bit + count, BASE_BITS) + in.read(entry + wide, wide);
      }
      return entry + 2L * wide * ones(bit + index, count - index);
    }

    private int ones(long bit, int count) throws IOException {
      int ones = 0;
      for (int done = 0; done < count; done += BitInput.WINDOW) {
        ones +=
            Long.bitCount(recordInput.read(bit + done, Math.min(BitInput.WINDOW, count - done)));
      }
      return ones;
    }
  }
}
