// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.scan;

import dev.succinct.lucene.bits.ShortList;
import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;

/** The block of every occurrence of one of the {@link RareSymbols}. */
final class RareList extends BlockList {
  private final ScanIndex index;
  private final BitInput in;
  private final ShortList blocks;
  private long block;

  RareList(ScanIndex index, BitInput in) throws IOException {
    this.index = index;
    this.in = in.fork();
    this.blocks = new ShortList(this.in);
  }

  @Override
  void request(int symbol) {
    int size = index.rare.frequency(symbol);
    in.request(index.rare.listStart(symbol, size) >>> 3);
    in.request(index.rare.listStart(symbol + 1, size) >>> 3);
  }

  @Override
  void reset(int symbol) throws IOException {
    int size = index.rare.frequency(symbol);
    blocks.reset(index.rare.listStart(symbol, size), size, index.blockCount, false);
    frequency = size;
  }

  @Override
  long seekBlock(long target) throws IOException {
    before = blocks.rank(target);
    block = before == frequency ? END : blocks.get((int) before);
    return block;
  }

  @Override
  long countBefore() {
    return before;
  }

  @Override
  long countThrough() throws IOException {
    return blocks.rank(block + 1);
  }

  @Override
  long seekOccurrence(long k) throws IOException {
    block = blocks.get((int) k);
    before = blocks.rank(block);
    inside = (int) (countThrough() - before);
    return block;
  }
}
