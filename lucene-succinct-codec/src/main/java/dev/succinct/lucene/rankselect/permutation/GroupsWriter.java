// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import dev.succinct.lucene.rankselect.permutation.hash.MonotoneHash;
import java.io.IOException;

/** Writes {@link Groups}, holding one record at a time. */
final class GroupsWriter {
  private final PartWriter out;
  private final int blockShift;
  private final int chunkSize;
  private final Spool records;
  private final MonotoneArray.Writer pointers;
  private final Spool longHashes;
  private final BitOutput longBits;

  private final int[] sizes;
  private final boolean[] isLong;
  private final long[] hashBits;
  private final byte[] fields = new byte[1 << Groups.EXCESS_BITS];
  private int pending;
  private int excess;
  private long keysBefore;

  GroupsWriter(Shape shape, PartWriter out) {
    this.out = out;
    blockShift = shape.blockShift();
    chunkSize = 1 << shape.chunkShift();
    records = out.scratch().spool();
    pointers = new MonotoneArray.Writer(out);
    longHashes = out.scratch().spool();
    longBits = new BitOutput(longHashes);
    sizes = new int[chunkSize];
    isLong = new boolean[chunkSize];
    hashBits = new long[chunkSize];
  }

  /** Appends the next group, {@code keys[from, from + size)}, and sets the hints of its keys. */
  void add(MonotoneHash hash, int[] keys, int from, int size, byte[] hints) throws IOException {
    sizes[pending] = size;
    isLong[pending] = size > hash.shortLimit();
    hashBits[pending] = longBits.size();
    if (isLong[pending]) {
      hash.writeLong(keys, from, size, longBits, hints);
    } else if (size > 0) {
      hash.encodeShort(keys, from, size, fields, excess, hints);
      excess += size - 1;
    }
    if (++pending == chunkSize) {
      flush();
    }
  }

  private void flush() throws IOException {
    int present = 0;
    long keys = 0;
    long widest = 0;
    for (int i = 0; i < pending; i++) {
      present += Integer.signum(sizes[i]);
      keys += sizes[i];
      widest = isLong[i] ? hashBits[i] - hashBits[0] : widest;
    }
    int wide = Words.width(widest | (keys - present - excess));
    int width = 0;
    for (int i = 0; i < excess; i++) {
      width = Math.max(width, Words.width(fields[i]));
    }

    pointers.add(records.size());
    BitOutput bits = new BitOutput(records);
    for (int first = 0; first < chunkSize; first += Long.SIZE) {
      long word = 0;
      for (int i = first; i < Math.min(pending, first + Long.SIZE); i++) {
        word |= (long) Integer.signum(sizes[i]) << i;
      }
      bits.write(word, Math.min(chunkSize, Long.SIZE));
    }
    bits.write(excess, Groups.EXCESS_BITS);
    bits.write(width, Groups.WIDTH_BITS);
    bits.write(wide, Groups.WIDE_BITS);
    bits.write(keysBefore & ((1L << blockShift) - 1), blockShift);
    if (wide != 0) {
      writeLongs(bits, wide);
    }
    for (int i = 0; i < pending; i++) {
      if (sizes[i] > 0) {
        bits.writeUnary(isLong[i] ? 0 : sizes[i] - 1);
      }
    }
    for (int i = 0; i < excess; i++) {
      bits.write(fields[i], width);
    }
    bits.finish();
    keysBefore += keys;
    pending = 0;
    excess = 0;
  }

  private void writeLongs(BitOutput bits, int wide) throws IOException {
    for (int i = 0; i < pending; i++) {
      if (sizes[i] > 0) {
        bits.write(isLong[i] ? 1 : 0, 1);
      }
    }
    bits.write(hashBits[0], Groups.BASE_BITS);
    long sum = 0;
    for (int i = 0; i < pending; i++) {
      if (isLong[i]) {
        sum += sizes[i] - 1;
        bits.write(sum, wide);
        bits.write(hashBits[i] - hashBits[0], wide);
      }
    }
  }

  void finish() throws IOException {
    if (pending > 0) {
      flush();
    }
    longBits.finish();
    out.part(records);
    pointers.finish();
    out.part(longHashes);
  }
}
