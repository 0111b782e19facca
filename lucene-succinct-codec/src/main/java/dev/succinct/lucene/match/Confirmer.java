// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.SymbolScanner;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;

/**
 * Decides on a word of a scanner's candidates: on a few one by one, on many by decoding the word.
 */
public final class Confirmer {
  private static final int FEW = 12;

  /** Finds the candidates. */
  public final SymbolScanner scanner;

  private final SequenceCursor sequence;
  private final SymbolSet symbols;
  private int[] decoded = IntsRef.EMPTY_INTS;

  /** Opens a scanner for a set that is not empty. */
  public Confirmer(SequenceCursor sequence, SymbolSet symbols) throws IOException {
    this.sequence = sequence;
    this.symbols = symbols;
    scanner = sequence.scanner(symbols);
  }

  /** Returns the members among some candidates, which are a mask from an offset on. */
  public long members(long from, long candidates) throws IOException {
    if (scanner.isExact()) {
      return candidates;
    }
    boolean many = Long.bitCount(candidates) > FEW;
    if (many) {
      decoded = ArrayUtil.growNoCopy(decoded, Long.SIZE);
      sequence.read(from, decoded, Long.SIZE - Long.numberOfLeadingZeros(candidates));
    }
    long found = 0;
    for (long left = candidates; left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      found |=
          ((many ? symbols.contains(decoded[bit]) : scanner.confirm(from + bit)) ? 1L : 0) << bit;
    }
    return found;
  }
}
