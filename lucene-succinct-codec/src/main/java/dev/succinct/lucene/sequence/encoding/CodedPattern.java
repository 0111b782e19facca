// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.bits.ScanKernel;
import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;
import java.util.Arrays;

/** A {@link Pattern} in the classes and low bits of one {@link CodedSequence}. */
final class CodedPattern {
  /** The number of classes that one call of the kernel compares. */
  static final int PAIR = 2;

  private static final ScanKernel KERNEL = ScanKernel.BEST;

  final Pattern pattern;

  /** The symbols that share their class with others, so that their low bits need a look. */
  final long[] wideCodes;

  final int[] wideDistances;
  final int wideCount;

  /** The classes and their places, the rarest symbol first. */
  private final byte[] fingerprints;

  private final int[] distances;

  CodedPattern(Pattern pattern, FrequencyClasses classes) {
    this.pattern = pattern;
    int size = pattern.size();
    long[] codes = new long[size];
    long[] byRarity = new long[size];
    wideCodes = new long[size];
    wideDistances = new int[size];
    int wide = 0;
    for (int k = 0; k < size; k++) {
      codes[k] = classes.encode(pattern.symbol(k));
      byRarity[k] = (long) -pattern.symbol(k) << Integer.SIZE | k;
      if (classes.width((int) codes[k] & 0xFF) > 0) {
        wideCodes[wide] = codes[k];
        wideDistances[wide++] = pattern.distance(k);
      }
    }
    wideCount = wide;
    Arrays.sort(byRarity);
    fingerprints = new byte[size];
    distances = new int[size];
    for (int k = 0; k < size; k++) {
      fingerprints[k] = (byte) codes[(int) byRarity[k]];
      distances[k] = pattern.distance((int) byRarity[k]);
    }
  }

  /** Returns whether a start is a match once its first {@code checked} classes are right. */
  boolean isSettledBy(int checked) {
    return checked >= fingerprints.length && wideCount == 0;
  }

  /** Marks the starts that have the k-th class and the next in their places, if there are any. */
  boolean filter(int k, BitInput plane, long from, int count, long[] masks) throws IOException {
    int next = Math.min(k + 1, fingerprints.length - 1);
    return KERNEL.match(
        plane,
        from + distances[k],
        fingerprints[k],
        from + distances[next],
        fingerprints[next],
        count,
        masks);
  }

  /** Checks the classes after the first pair at one start. */
  boolean classesMatch(BitInput plane, long start) throws IOException {
    for (int k = PAIR; k < fingerprints.length; k++) {
      if ((byte) plane.readByte(start + distances[k]) != fingerprints[k]) {
        return false;
      }
    }
    return true;
  }
}
