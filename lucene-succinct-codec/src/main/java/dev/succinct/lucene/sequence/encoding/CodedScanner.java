// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.bits.ScanKernel;
import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Scans a {@link CodedSequence}. The candidates are the symbols in the classes of the members, and
 * their low bits confirm them. A few classes take a compare each, and more a table.
 */
final class CodedScanner extends SymbolScanner {
  private static final ScanKernel KERNEL = ScanKernel.BEST;
  private static final int MAX_COMPARED = 6;

  /** In the table, a class that has members; and one that has no other symbol. */
  private static final byte SOME = 1;

  private static final byte ALL = 3;

  private final CodedSequence stored;
  private final FrequencyClasses classes;
  private final BitInput plane;
  private final long planeStart;
  private final LowBits lowBits;
  private final SymbolSet members;

  /** The code of the first member, and its class. */
  private final long code;

  private final byte first;

  /** The number of classes that have members, and those after the first if they are few. */
  private final int classCount;

  private final byte[] others;

  /** By class; null for a single member. */
  private final byte @Nullable [] table;

  private final boolean exact;

  CodedScanner(SymbolSet members, CodedSequence stored, BitInput plane, LowBits lowBits) {
    this.stored = stored;
    this.classes = stored.classes;
    this.plane = plane;
    this.planeStart = stored.plane.offset();
    this.lowBits = lowBits;
    this.members = members;
    code = classes.encode(members.get(0));
    first = (byte) code;
    others = new byte[MAX_COMPARED - 1];
    if (members.size() == 1) {
      table = null;
      classCount = 1;
      exact = classes.width(first & 0xFF) == 0;
      return;
    }
    table = new byte[FrequencyClasses.CLASSES];
    int[] counts = new int[table.length];
    int used = 0;
    int whole = 0;
    for (int k = 0; k < members.size(); k++) {
      int symbolClass = (int) classes.encode(members.get(k)) & 0xFF;
      if (counts[symbolClass]++ == 0 && ++used > 1 && used <= MAX_COMPARED) {
        others[used - 2] = (byte) symbolClass;
      }
      boolean all = counts[symbolClass] == classes.size(symbolClass, stored.alphabetSize);
      table[symbolClass] = all ? ALL : SOME;
      whole += all ? 1 : 0;
    }
    classCount = used;
    exact = whole == used;
  }

  @Override
  public boolean isExact() {
    return exact;
  }

  @Override
  public long mask(long from, int count) throws IOException {
    long at = planeStart + from;
    long mask = 0;
    if (table == null || classCount <= MAX_COMPARED) {
      mask = KERNEL.mask(plane, at, first);
      for (int k = 1; k < classCount; k++) {
        mask |= KERNEL.mask(plane, at, others[k - 1]);
      }
    } else {
      for (int k = 0; k < count; k += Long.BYTES) {
        mask |= lookUp(table, plane.readLong(at + k)) << k;
      }
    }
    return ScanKernel.clip(mask, count);
  }

  private static long lookUp(byte[] table, long eight) {
    int last = table.length - 1; // as a mask, it spares the bounds checks
    long mask = 0;
    for (int k = 0; k < Long.BYTES; k++) {
      mask |= (long) (table[(int) (eight >>> (k * Byte.SIZE)) & last] & SOME) << k;
    }
    return mask;
  }

  @Override
  public void mark(long from, int count, long[] masks) throws IOException {
    if (classCount == 1) {
      KERNEL.match(plane, planeStart + from, first, count, masks);
    } else {
      super.mark(from, count, masks);
    }
  }

  @Override
  public boolean markPairs(long from, int count, SymbolScanner other, int distance, long[] masks)
      throws IOException {
    if (classCount == 1
        && other instanceof CodedScanner coded
        && coded.classCount == 1
        && coded.stored.equals(stored)) {
      long at = planeStart + from;
      return KERNEL.match(plane, at, first, at + distance, coded.first, count, masks);
    }
    return super.markPairs(from, count, other, distance, masks);
  }

  @Override
  public boolean isCandidate(long i) throws IOException {
    int symbolClass = plane.readByte(planeStart + i);
    return table == null ? (byte) symbolClass == first : table[symbolClass] != 0;
  }

  @Override
  public boolean confirm(long i) throws IOException {
    if (exact) {
      return true;
    } else if (table == null) {
      return lowBits.confirm(code, i);
    }
    int symbolClass = plane.readByte(planeStart + i);
    return table[symbolClass] == ALL || members.contains(lowBits.symbol(symbolClass, i));
  }

  @Override
  public void prefetch(long from, int count) throws IOException {
    plane.touch(planeStart + from, count);
  }

  @Override
  public void prefetchConfirm(long i) throws IOException {
    lowBits.touch(i);
  }
}
