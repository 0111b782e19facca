// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.bits.ScanKernel;
import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;

/**
 * Scans a {@link SlicedSequence}. The set is cut into aligned <em>ranges</em> whose lengths are
 * powers of two, and a range is told by its upper bits alone. So a single symbol takes w operations
 * for a vector of tokens, and all symbols but one at most w² / 2.
 */
final class SlicedScanner extends SymbolScanner {
  private static final ScanKernel KERNEL = ScanKernel.BEST;

  private final SlicedSequence stored;
  private final BitInput in;

  /** The masks of whole groups, and those of another scanner. */
  private long[] aligned = LongsRef.EMPTY_LONGS;

  private long[] partners = LongsRef.EMPTY_LONGS;

  /** The first symbol of each range, and the logarithm of its length. */
  private final int[] firsts;

  private final int[] shifts;
  private int ranges;

  SlicedScanner(SymbolSet members, SlicedSequence stored, BitInput in) {
    this.stored = stored;
    this.in = in;
    int alphabetSize = stored.alphabetSize;
    firsts = new int[members.size()];
    shifts = new int[members.size()];
    for (int k = 0; k < members.size(); ranges++) {
      int first = members.get(k);
      int shift = Math.min(stored.width, Integer.numberOfTrailingZeros(first));
      // A range may reach past the alphabet, since no token does.
      int size = Math.min(1 << shift, alphabetSize - first);
      while (shift > 0
          && (size < 1
              || k + size > members.size()
              || members.get(k + size - 1) != first + size - 1)) {
        size = Math.min(1 << --shift, alphabetSize - first);
      }
      firsts[ranges] = first;
      shifts[ranges] = shift;
      k += Math.max(1, size);
    }
  }

  @Override
  public boolean isExact() {
    return true;
  }

  /** Returns the members among the 64 tokens that share their words with the one at {@code i}. */
  private long match(long i) throws IOException {
    long any = 0;
    for (int range = 0; range < ranges; range++) {
      any |= ScanKernel.matchSlices(in, stored.word(i), stored.width, firsts[range], shifts[range]);
    }
    return any;
  }

  @Override
  public long mask(long from, int count) throws IOException {
    int skipped = (int) from & 63;
    long mask = match(from) >>> skipped;
    if (skipped + count > Long.SIZE) {
      mask |= match(from + Long.SIZE) << -skipped;
    }
    return ScanKernel.clip(mask, count);
  }

  @Override
  public void mark(long from, int count, long[] masks) throws IOException {
    int before = (int) from & (SlicedSequence.GROUP - 1);
    int groups = (before + count - 1) / SlicedSequence.GROUP + 1;
    aligned = ArrayUtil.growNoCopy(aligned, groups * ScanKernel.SLICE_WORDS + 1);
    long[] words = aligned;
    Arrays.fill(words, 0, groups * ScanKernel.SLICE_WORDS, 0);
    for (int range = 0; range < ranges; range++) {
      KERNEL.matchSlices(
          in,
          stored.word(from - before),
          stored.width,
          firsts[range],
          shifts[range],
          groups,
          words);
    }
    int first = before >>> 6;
    int skipped = before & 63;
    int last = (count - 1) >>> 6;
    long low = words[first];
    for (int word = 0; word <= last; word++) {
      long high = words[first + word + 1];
      masks[word] = low >>> skipped | high << 1 << (63 - skipped);
      low = high;
    }
    masks[last] = ScanKernel.clip(masks[last], count - (last << 6));
  }

  @Override
  public boolean markPairs(long from, int count, SymbolScanner other, int distance, long[] masks)
      throws IOException {
    int words = (count + 63) >>> 6;
    partners = ArrayUtil.growNoCopy(partners, words);
    mark(from, count, masks);
    other.mark(from + distance, count, partners);
    long any = 0;
    for (int word = 0; word < words; word++) {
      any |= masks[word] &= partners[word];
    }
    return any != 0;
  }

  @Override
  public void prefetch(long from, int count) throws IOException {
    if (stored.width > 0) {
      in.touch(stored.group(from), stored.bytes(from, count));
    }
  }
}
