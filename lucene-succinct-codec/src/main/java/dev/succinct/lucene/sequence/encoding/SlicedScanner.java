// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.bits.ScanKernel;
import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;

/**
 * Scans a {@link SlicedSequence}. The set is cut into aligned <em>ranges</em> whose lengths are
 * powers of two, and a range is told by its upper bits alone. So a single symbol takes w operations
 * for 64 tokens, and all symbols but one at most w² / 2.
 */
final class SlicedScanner extends SymbolScanner {
  private final BitInput in;
  private final long start;
  private final int width;
  private final long[] slices;

  /** The first symbol of each range, and the logarithm of its length. */
  private final int[] firsts;

  private final int[] shifts;
  private int ranges;

  SlicedScanner(SymbolSet members, int alphabetSize, BitInput in, long start) {
    this.in = in;
    this.start = start;
    width = SlicedSequence.width(alphabetSize);
    slices = new long[width];
    firsts = new int[members.size()];
    shifts = new int[members.size()];
    for (int k = 0; k < members.size(); ranges++) {
      int first = members.get(k);
      int shift = Math.min(width, Integer.numberOfTrailingZeros(first));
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

  /** Returns the members in a group. */
  private long match(long group) throws IOException {
    long at = start + group * width * Long.BYTES;
    if (ranges == 1) {
      long mask = -1L;
      for (int k = shifts[0]; k < width; k++) {
        mask &= in.readLong(at + (long) k * Long.BYTES) ^ ((firsts[0] >>> k & 1) - 1L);
      }
      return mask;
    }
    for (int k = 0; k < width; k++) {
      slices[k] = in.readLong(at + (long) k * Long.BYTES);
    }
    long any = 0;
    for (int range = 0; range < ranges; range++) {
      long mask = -1L;
      for (int k = shifts[range]; k < width; k++) {
        mask &= slices[k] ^ ((firsts[range] >>> k & 1) - 1L);
      }
      any |= mask;
    }
    return any;
  }

  @Override
  public long mask(long from, int count) throws IOException {
    int skipped = (int) from & 63;
    long mask = match(from >>> 6) >>> skipped;
    if (skipped + count > Long.SIZE) {
      mask |= match((from >>> 6) + 1) << -skipped;
    }
    return ScanKernel.clip(mask, count);
  }

  @Override
  public void mark(long from, int count, long[] masks) throws IOException {
    int skipped = (int) from & 63;
    int last = (count - 1) >>> 6;
    long group = from >>> 6;
    long low = match(group);
    for (int word = 0; word < last; word++) {
      long high = match(++group);
      masks[word] = low >>> skipped | high << 1 << (63 - skipped);
      low = high;
    }
    int left = count - (last << 6);
    long high = skipped + left > Long.SIZE ? match(group + 1) << -skipped : 0;
    masks[last] = ScanKernel.clip(low >>> skipped | high, left);
  }

  @Override
  public void prefetch(long from, int count) throws IOException {
    in.touch(start + (from >>> 6) * width * Long.BYTES);
  }
}
