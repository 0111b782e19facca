// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/** The offsets of one symbol in a range of the sequence, rising, found a window at a time. */
public final class Occurrences {
  private final SequenceCursor sequence;
  private final Windows windows;
  private int[] hits = new int[0];
  private int hitCount;
  private int upto;
  private int symbol;
  private int unseen;

  /** Creates a cursor that must be {@link #reset} to a range. */
  public Occurrences(FieldCursor field) {
    this.sequence = field.sequence();
    this.windows = new Windows(field);
  }

  /**
   * Starts on {@code [from, to)}.
   *
   * @param total how often the symbol occurs there, which saves work, or {@link
   *     SequenceCursor#UNKNOWN}
   */
  public void reset(int symbol, long from, long to, int total) throws IOException {
    this.symbol = symbol;
    unseen = total;
    hitCount = 0;
    upto = 0;
    windows.reset(symbol, from, to, total);
  }

  /** Returns the next offset, or -1 if there is none. */
  public long next() throws IOException {
    return upto < hitCount || refill() ? windows.start() + hits[upto++] : -1;
  }

  private boolean refill() throws IOException {
    while (unseen != 0 && windows.next()) {
      int length = (int) (windows.end() - windows.start());
      hits = ArrayUtil.growNoCopy(hits, length);
      int total = windows.isLast() ? unseen : SequenceCursor.UNKNOWN;
      hitCount = sequence.find(symbol, windows.start(), length, total, hits);
      upto = 0;
      if (hitCount > 0) {
        unseen = unseen < 0 ? unseen : Math.max(0, unseen - hitCount);
        return true;
      }
    }
    return false;
  }
}
