// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/** Counts the arrays of ints that {@link Forms} makes, in a hash table that is probed linearly. */
public final class FormTable {
  /** An entry has these cells, and then its form. */
  private static final int HASH = 0;

  private static final int LENGTH = 1;
  private static final int COUNT_LOW = 2;
  private static final int COUNT_HIGH = 3;
  private static final int HEAD = 4;
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  /** Receives a form, which is {@code pool[from, to)}. */
  public interface Visitor {
    /** Takes the next form. */
    void accept(int[] pool, int from, int to, int hash, long count) throws IOException;
  }

  /** The entries end to end, from 1 on; a slot has where one starts, or 0. */
  private int[] pool = new int[64];

  private int used = 1;
  private int[] slots = new int[16];
  private int size;

  /** Creates an empty table. */
  public FormTable() {}

  /**
   * Counts a form, or returns false if it is new and the entries would take more ints than that.
   */
  public boolean add(int[] form, int length, int hash, int room) {
    int slot = home(hash);
    for (int at; (at = slots[slot]) != 0; slot = (slot + 1) & (slots.length - 1)) {
      if (pool[at + HASH] == hash
          && Arrays.equals(pool, at + HEAD, at + HEAD + pool[at + LENGTH], form, 0, length)) {
        pool[at + COUNT_HIGH] += ++pool[at + COUNT_LOW] == 0 ? 1 : 0;
        return true;
      }
    }
    long end = (long) used + HEAD + length;
    if (end > room) {
      return false;
    } else if (end > pool.length) {
      pool = ArrayUtil.growExact(pool, Math.clamp(2L * pool.length, (int) end, room));
    }
    slots[slot] = used;
    pool[used + HASH] = hash;
    pool[used + LENGTH] = length;
    pool[used + COUNT_LOW] = 1;
    pool[used + COUNT_HIGH] = 0;
    System.arraycopy(form, 0, pool, used + HEAD, length);
    used = (int) end;
    if (++size > slots.length / 4 * 3) {
      spread();
    }
    return true;
  }

  private int home(int hash) {
    return (hash * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(slots.length - 1);
  }

  private void spread() {
    slots = new int[2 * slots.length];
    for (int at = 1; at < used; at += HEAD + pool[at + LENGTH]) {
      int slot = home(pool[at + HASH]);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = at;
    }
  }

  /** Returns the number of forms. */
  public int size() {
    return size;
  }

  /** Visits every form. */
  public void forEach(Visitor visitor) throws IOException {
    for (int at = 1; at < used; at += HEAD + pool[at + LENGTH]) {
      long count =
          (long) pool[at + COUNT_HIGH] << Integer.SIZE
              | Integer.toUnsignedLong(pool[at + COUNT_LOW]);
      visitor.accept(pool, at + HEAD, at + HEAD + pool[at + LENGTH], pool[at + HASH], count);
    }
  }

  /** Forgets all forms, and keeps the memory. */
  public void clear() {
    Arrays.fill(slots, 0);
    used = 1;
    size = 0;
  }
}
