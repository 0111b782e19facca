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
 * <p>It is one {@link EliasFano} list: with the groups ordered by symbol and then by block, the
 * number of keys before each group, and last the number of all keys.
 */
final class BlockCounts {
  private final EliasFano.Cursor sums;
  private final long blocks;

  /** Creates a cursor for one thread. */
  BlockCounts(EliasFano list, long blocks, BitInput in) throws IOException {
    this.sums = list.open(in);
    this.blocks = blocks;
  }

  static EliasFano read(PartReader in, Shape shape) throws IOException {
    long size = shape.groups() + 1;
    EliasFano list = EliasFano.read(in, "block counts", size);
    if (list.size() != size) {
      throw in.corrupt("there are " + list.size() + " block counts, not " + size);
    }
    return list;
  }

  /** Returns the occurrences of a symbol before a block, which may be the one after the last. */
  long before(int symbol, long block) throws IOException {
    long first = sums.get(symbol * blocks);
    return sums.get(symbol * blocks + block) - first;
  }

  /** Returns the block of the j-th occurrence, counted from 1, or -1 if there is none. */
  long blockOf(int symbol, long j) throws IOException {
    long block = sums.rank(sums.get(symbol * blocks) + j) - 1 - symbol * blocks;
    return block >= 0 && block < blocks ? block : -1;
  }

  /** Takes the groups block by block, and reorders them off the heap. */
  static final class Writer implements Closeable {
    private final PartWriter out;
    private final long blocks;
    private final RecordSorter groups;

    Writer(Shape shape, PartWriter out) {
      this.out = out;
      this.blocks = shape.blocks();
      this.groups = new RecordSorter(out.scratch(), false);
    }

    /** Adds a group that is not empty. */
    void add(long block, int symbol, int size) throws IOException {
      groups.add(symbol, (size - 1L) * blocks + block);
    }

    /** Writes the list, after checking that the groups add up to {@code counts}. */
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
