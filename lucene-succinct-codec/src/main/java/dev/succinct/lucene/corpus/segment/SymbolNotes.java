// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;

/** An int for each symbol, 0 at first. Its pages appear as they are written to. */
final class SymbolNotes implements Accountable {
  private static final int PAGE_SHIFT = 8;
  private static final int PAGE_MASK = (1 << PAGE_SHIFT) - 1;

  private final int[][] pages;
  private long written;

  SymbolNotes(int symbols) {
    pages = new int[(symbols >>> PAGE_SHIFT) + 1][];
  }

  int get(int symbol) {
    int[] page = pages[symbol >>> PAGE_SHIFT];
    return page == null ? 0 : page[symbol & PAGE_MASK];
  }

  void set(int symbol, int note) {
    int[] page = pages[symbol >>> PAGE_SHIFT];
    if (page == null) {
      page = new int[1 << PAGE_SHIFT];
      pages[symbol >>> PAGE_SHIFT] = page;
      written++;
    }
    page[symbol & PAGE_MASK] = note;
  }

  @Override
  public long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(pages) + ((written * Integer.BYTES) << PAGE_SHIFT);
  }
}
