// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.sort.RecordSorter;
import dev.succinct.lucene.bits.sort.Records;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.Closeable;
import java.io.IOException;

/**
 * How each symbol is spread over the blocks, which reduces a query to one block in O(n) bits
 * (Golynski, Munro and Rao, 2006).
 *
 * <p>It is one {@link EliasFano} list: for each symbol and each block, in that order, the
 * occurrences of all pairs before it; and last the length of the sequence.
 */
final class BlockCounts {
  private final EliasFano.Cursor sums;
  private final long blocks;
  private int lastSymbol = -1;
  private long lastBelow;

  /** Creates a cursor for one thread. */
  BlockCounts(EliasFano list, long blocks, BitInput in) throws IOException {
    this.sums = list.open(in);
    this.blocks = blocks;
  }

  static EliasFano read(PartReader in, Shape shape) throws IOException {
    long size = shape.blocks() * shape.alphabetSize() + 1;
    EliasFano list = EliasFano.read(in, "block counts", size);
    if (list.size() != size) {
      throw in.corrupt("there are " + list.size() + " block counts, not " + size);
    }
    return list;
  }

  /** {@linkplain BitInput#request Requests} the count of a symbol before a block. */
  void request(int symbol, long block) throws IOException {
    sums.request(symbol * blocks + block);
  }

  /** Returns the occurrences of all smaller symbols. */
  long below(int symbol) throws IOException {
    if (symbol != lastSymbol) {
      lastBelow = sums.get(symbol * blocks);
      lastSymbol = symbol;
    }
    return lastBelow;
  }

  /** Returns the occurrences of a symbol before a block, which may be the one after the last. */
  long before(int symbol, long block) throws IOException {
    return block == 0 ? 0 : -below(symbol) + sums.get(symbol * blocks + block);
  }

  /** Returns the block of the j-th occurrence, counted from 1, or -1 if there is none. */
  long blockOf(int symbol, long j) throws IOException {
    long first = symbol * blocks;
    long block = sums.rank(below(symbol) + j, first, first + blocks + 1) - 1 - first;
    return block >= 0 && block < blocks ? block : -1;
  }

  /** Takes the counts block by block, and reorders them off the heap. */
  static final class Writer implements Closeable {
    private final PartWriter out;
    private final long blocks;
    private final RecordSorter groups;

    Writer(Shape shape, PartWriter out) {
      this.out = out;
      this.blocks = shape.blocks();
      this.groups = new RecordSorter(out.scratch(), false);
    }

    /** Adds a count that is not 0. */
    void add(long block, int symbol, int size) throws IOException {
      groups.add(symbol, (size - 1L) * blocks + block);
    }

    /** Writes the list, after checking that what was added comes to {@code counts}. */
    void finish(long[] counts) throws IOException {
      EliasFano.Writer sums = new EliasFano.Writer(out);
      Records sorted = groups.sort();
      boolean more = sorted.next();
      long sum = 0;
      for (int symbol = 0; symbol < counts.length; symbol++) {
        long first = sum;
        for (long block = 0; block < blocks; block++) {
          if (((symbol * blocks + block) & PermutationWriter.ABORT_CHECK_MASK) == 0) {
            out.scratch().checkAborted();
          }
          sums.add(sum);
          if (more && sorted.key() == symbol && sorted.value() % blocks == block) {
            sum += sorted.value() / blocks + 1;
            more = sorted.next();
          }
        }
        if (sum - first != counts[symbol]) {
          throw new IllegalStateException(
              "symbol " + symbol + " occurs " + (sum - first) + " times, not " + counts[symbol]);
        }
      }
      sums.add(sum);
      sums.finish();
    }

    @Override
    public void close() throws IOException {
      groups.close();
    }
  }
}
