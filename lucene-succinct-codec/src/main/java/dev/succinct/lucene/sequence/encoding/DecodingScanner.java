// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/** Scans any sequence by decoding it. The scanners of a cursor share what was last decoded. */
final class DecodingScanner extends SymbolScanner {
  /** The symbols at {@code [start, end)}. */
  static final class Decoded {
    /** A scan is mostly followed by looks at its neighbours. */
    private static final int MARGIN = 8;

    private final SequenceCursor sequence;
    private int[] symbols = new int[0];
    private long start;
    private long end;

    Decoded(SequenceCursor sequence) {
      this.sequence = sequence;
    }

    /** Makes sure of a run, and returns where it starts in {@link #symbols}. */
    private int cover(long from, int count) throws IOException {
      if (from < start || from + count > end) {
        start = Math.max(0, from - MARGIN);
        end = start;
        int length = (int) (Math.min(sequence.length(), from + count + MARGIN) - start);
        symbols = ArrayUtil.growNoCopy(symbols, length);
        sequence.read(start, symbols, length);
        end = start + length;
      }
      return (int) (from - start);
    }
  }

  private final SymbolSet members;
  private final Decoded decoded;

  DecodingScanner(SymbolSet members, Decoded decoded) {
    this.members = members;
    this.decoded = decoded;
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public long mask(long from, int count) throws IOException {
    int at = decoded.cover(from, count);
    int[] symbols = decoded.symbols;
    long mask = 0;
    if (members.size() == 1) {
      for (int k = 0, member = members.get(0); k < count; k++) {
        mask |= (symbols[at + k] == member ? 1L : 0) << k;
      }
    } else {
      for (int k = 0; k < count; k++) {
        mask |= (members.contains(symbols[at + k]) ? 1L : 0) << k;
      }
    }
    return mask;
  }

  @Override
  public void mark(long from, int count, long[] masks) throws IOException {
    decoded.cover(from, count);
    super.mark(from, count, masks);
  }
}
