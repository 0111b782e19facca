// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.contexts;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import java.util.Arrays;

/**
 * Maps a context to the first bit of its row, or to 0 if it has none.
 *
 * <p>This is an array by context if that is smaller, and otherwise a hash table that is half full,
 * with linear probing from the context's {@link #home}.
 *
 * <pre>
 * metadata  1 for a hash table or else 0, the number of slots, the width of a pointer
 * Slot      the pointer; in a hash table, then the context
 * </pre>
 */
final class RowPointers {
  private static final int SLOTS_FOR_A_ROW = 2;

  /** About the bits of a pointer. */
  private static final int TYPICAL_WIDTH = 16;

  private final int keyWidth;
  private final int slots;
  private final int pointerWidth;
  private final long start;

  RowPointers(PartReader in, int contextWidth) throws IOException {
    keyWidth = contextWidth * in.intIn("the kind of the row pointers", 0, 1);
    slots = in.intIn("the number of row pointers", keyWidth == 0 ? 0 : 1, Integer.MAX_VALUE);
    pointerWidth = in.intIn("the width of a row pointer", 0, BitInput.WINDOW);
    start = in.part("row pointers", slots, pointerWidth + keyWidth).bit();
  }

  private static int home(long context, int slots) {
    return (int) (((LongTable.hash(context) >>> 32) * slots) >>> 32);
  }

  long get(BitInput in, long context) throws IOException {
    if (keyWidth == 0) {
      return context < slots ? in.read(start + context * pointerWidth, pointerWidth) : 0;
    }
    for (int slot = home(context, slots), left = slots; left > 0; left--) {
      long bit = start + (long) slot * (pointerWidth + keyWidth);
      long pointer = in.read(bit, pointerWidth);
      if (pointer == 0 || in.read(bit + pointerWidth, keyWidth) == context) {
        return pointer;
      }
      slot = slot + 1 == slots ? 0 : slot + 1;
    }
    throw in.corrupt("no slot of the row pointers is free");
  }

  /** Estimates the bits for each row, if so many of the contexts have one. */
  static double bitsForARow(int contextWidth, int rows) {
    return Math.min(
        SLOTS_FOR_A_ROW * (TYPICAL_WIDTH + contextWidth),
        TYPICAL_WIDTH * (double) (1L << contextWidth) / rows);
  }

  /** Writes a map from contexts to pointers. */
  static void write(LongTable pointers, int contextWidth, PartWriter out) throws IOException {
    long[] contexts = pointers.sortedKeys();
    int width = Words.width(Arrays.stream(contexts).map(pointers::get).max().orElse(0));
    long span = contexts.length == 0 ? 0 : contexts[contexts.length - 1] + 1;
    int hashSlots = SLOTS_FOR_A_ROW * contexts.length;
    boolean hashed = (double) hashSlots * (width + contextWidth) < (double) span * width;
    // Each context plus 1, so that 0 is a free slot.
    long[] table = new long[hashed ? hashSlots : (int) span];
    for (long context : contexts) {
      int slot = hashed ? home(context, hashSlots) : (int) context;
      while (table[slot] != 0) {
        slot = (slot + 1) % hashSlots;
      }
      table[slot] = context + 1;
    }
    out.number(hashed ? 1 : 0);
    out.number(table.length);
    out.number(width);
    out.part(
        bits -> {
          for (long slot : table) {
            bits.write(slot == 0 ? 0 : pointers.get(slot - 1), width);
            if (hashed) {
              bits.write(Math.max(0, slot - 1), contextWidth);
            }
          }
        });
  }
}
