// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.impacts;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.GammaReader;
import java.io.IOException;
import org.apache.lucene.index.FreqAndNormBuffer;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.LongsRef;

/**
 * Of some pairs of a frequency and a norm, those that no other beats in both. They rise strictly in
 * frequency and in unsigned norm. Lucene's accumulator for them takes a kilobyte, and a writer here
 * has two for each of thousands of terms.
 *
 * <pre>
 * Front = gamma(size), (gamma(step in frequency), Norm)+
 * Norm  = gamma(step + 2) | gamma(1), the step in 64 bits
 * </pre>
 */
final class Front {
  private static final int MAX_SHORT_STEP = 1 << 16;

  private int[] freqs = IntsRef.EMPTY_INTS;
  private long[] norms = LongsRef.EMPTY_LONGS;
  private int size;

  void add(int freq, long norm) {
    int above = 0;
    while (above < size && freqs[above] < freq) {
      above++;
    }
    if (above < size && Long.compareUnsigned(norms[above], norm) <= 0) {
      return;
    }
    // The new pair takes the place of [from, to).
    int to = above < size && freqs[above] == freq ? above + 1 : above;
    int from = above;
    while (from > 0 && Long.compareUnsigned(norms[from - 1], norm) >= 0) {
      from--;
    }
    freqs = ArrayUtil.grow(freqs, size + 1);
    norms = ArrayUtil.grow(norms, size + 1);
    System.arraycopy(freqs, to, freqs, from + 1, size - to);
    System.arraycopy(norms, to, norms, from + 1, size - to);
    freqs[from] = freq;
    norms[from] = norm;
    size += from + 1 - to;
  }

  void addAll(Front other) {
    for (int k = 0; k < other.size; k++) {
      add(other.freqs[k], other.norms[k]);
    }
  }

  void clear() {
    size = 0;
  }

  /** Writes a front that is not empty. */
  void write(BitOutput out) throws IOException {
    out.writeGamma(size);
    for (int k = 0; k < size; k++) {
      out.writeGamma(k == 0 ? freqs[0] : freqs[k] - freqs[k - 1]);
      long step = k == 0 ? norms[0] : norms[k] - norms[k - 1];
      if (step >= 0 && step <= MAX_SHORT_STEP) {
        out.writeGamma(step + 2);
      } else {
        out.writeGamma(1);
        out.write(step, Long.SIZE);
      }
    }
  }

  /** Reads the front at which {@code gamma} stands, which has at most {@code maxSize} pairs. */
  static void read(BitInput in, GammaReader gamma, int maxSize, FreqAndNormBuffer target)
      throws IOException {
    long size = gamma.next();
    if (size > maxSize) {
      throw in.corrupt(size + " impacts for " + maxSize + " documents");
    }
    target.growNoCopy((int) size);
    target.size = (int) size;
    int freq = 0;
    long norm = 0;
    for (int k = 0; k < size; k++) {
      freq += (int) gamma.next();
      long step = gamma.next() - 2;
      if (step < 0) {
        step = in.word(gamma.bit());
        gamma.seek(gamma.bit() + Long.SIZE);
      }
      norm += step;
      target.freqs[k] = freq;
      target.norms[k] = norm;
    }
  }
}
