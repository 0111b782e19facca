// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.SymbolScanner;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;

/**
 * The offsets of some symbols in a range of the sequence, rising, found a window at a time. A
 * candidate is confirmed only when its turn comes, and only while the known number of occurrences
 * leaves a doubt.
 */
public final class Occurrences {
  private final SymbolScanner scanner;
  private final boolean exact;
  private final int symbol;
  private final Windows windows;

  /** The window's masks, and a bit for each that has candidates and has not had its turn. */
  private long[] masks = LongsRef.EMPTY_LONGS;

  private long waiting;

  /** The candidates that are left in the current mask, and the offset of its lowest bit. */
  private long mask;

  private long base;
  private boolean moreWindows;

  /** The occurrences that are left, and the candidates that are none; negative if not known. */
  private int unseen;

  private int impostors;

  /** Creates a cursor that must be {@link #reset} to a range. */
  public Occurrences(FieldCursor field, SymbolSet symbols) throws IOException {
    scanner = field.sequence().scanner(symbols);
    exact = scanner.isExact();
    symbol = Windows.symbolOf(symbols);
    windows = new Windows(field);
  }

  /**
   * Starts on {@code [from, to)}.
   *
   * @param total how often the symbols occur there, which saves work, or {@link
   *     SequenceCursor#UNKNOWN}
   */
  public void reset(long from, long to, int total) throws IOException {
    unseen = total;
    waiting = 0;
    moreWindows = to - from > Long.SIZE;
    if (moreWindows || to <= from) {
      mask = 0;
      windows.reset(symbol, from, to, total);
    } else {
      base = from;
      mask = scanner.mask(from, (int) (to - from));
      impostors = exact ? 0 : total < 0 ? total : Long.bitCount(mask) - total;
    }
  }

  /** Returns the next offset, or -1 if there is none. */
  public long next() throws IOException {
    while (mask != 0 || nextMask()) {
      long offset = base + Long.numberOfTrailingZeros(mask);
      mask &= mask - 1;
      if (impostors == 0 || scanner.confirm(offset)) {
        unseen -= unseen > 0 ? 1 : 0;
        return offset;
      }
      impostors -= impostors > 0 ? 1 : 0;
    }
    return -1;
  }

  private boolean nextMask() throws IOException {
    while (waiting == 0) {
      if (unseen == 0 || !moreWindows || !windows.next()) {
        return false;
      }
      markWindow();
    }
    int word = Long.numberOfTrailingZeros(waiting);
    waiting &= waiting - 1;
    mask = masks[word];
    base = windows.start() + (word << 6);
    return true;
  }

  private void markWindow() throws IOException {
    int length = (int) (windows.end() - windows.start());
    int words = (length + 63) >>> 6;
    masks = ArrayUtil.growNoCopy(masks, words);
    scanner.mark(windows.start(), length, masks);
    int candidates = 0;
    for (int word = 0; word < words; word++) {
      int ones = Long.bitCount(masks[word]);
      candidates += ones;
      waiting |= (long) (-ones >>> 31) << word;
    }
    impostors = exact ? 0 : unseen < 0 || !windows.isLast() ? -1 : candidates - unseen;
  }
}
