// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.scan;

import dev.succinct.lucene.bits.ShortList;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;

/**
 * Locates the lists of the last symbols, whose frequencies are low and never rise.
 *
 * <p>Such a list is one {@link ShortList} with the block of every occurrence, so its size follows
 * from the frequency. The metadata has the number of symbols with each frequency, and a list's
 * place is computed from that.
 */
final class RareSymbols {
  static final int MAX_FREQUENCY = 1 << ScanIndex.MAX_CHUNK_SHIFT;

  /** By frequency: the first symbol, the bit where its list starts, and the bits of a list. */
  private final int[] firstSymbols;

  private final long[] firstBits;
  private final long[] listBits;
  private final long start;

  RareSymbols(PartReader in, int firstSymbol, int alphabetSize, long blockCount)
      throws IOException {
    int maxFrequency = in.intIn("the frequency of rare symbols", 0, MAX_FREQUENCY);
    firstSymbols = new int[maxFrequency + 1];
    firstBits = new long[maxFrequency + 1];
    listBits = new long[maxFrequency + 1];
    int symbol = firstSymbol;
    long bit = 0;
    for (int frequency = maxFrequency; frequency >= 0; frequency--) {
      int left = alphabetSize - symbol;
      int symbols = frequency == 0 ? left : in.intIn("a number of rare symbols", 0, left);
      firstSymbols[frequency] = symbol;
      firstBits[frequency] = bit;
      listBits[frequency] = ShortList.bits(frequency, blockCount, false);
      symbol += symbols;
      bit += symbols * listBits[frequency];
    }
    start = in.part("rare symbols' blocks", bit, 1).bit();
  }

  /** Returns the frequency of a rare symbol. */
  int frequency(int symbol) {
    int low = 0;
    for (int high = firstSymbols.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (firstSymbols[middle] <= symbol) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Returns the bit of the file at which a rare symbol's list starts. */
  long listStart(int symbol, int frequency) {
    return start + firstBits[frequency] + (symbol - firstSymbols[frequency]) * listBits[frequency];
  }
}
