// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.bits.ScanKernel;
import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/** A {@link Pattern} in the classes and low bits of one {@link CodedSequence}. */
final class CodedPattern {
  private static final ScanKernel KERNEL = ScanKernel.BEST;

  /** The symbols that share their class with others, so that their low bits need a look. */
  final long[] wideCodes;

  final int[] wideDistances;

  private final Pattern pattern;
  private final byte[] fingerprints;
  private final byte rarest;
  private final int rarestDistance;
  private final byte second;
  private final int secondDistance;

  CodedPattern(Pattern pattern, FrequencyClasses classes) {
    this.pattern = pattern;
    int size = pattern.size();
    fingerprints = new byte[size];
    long[] codes = new long[size];
    int[] distances = new int[size];
    int wide = 0;
    int first = 0;
    int next = 0;
    for (int k = 0; k < size; k++) {
      long code = classes.encode(pattern.symbol(k));
      fingerprints[k] = (byte) code;
      if (classes.width((int) code & 0xFF) > 0) {
        codes[wide] = code;
        distances[wide++] = pattern.distance(k);
      }
      if (pattern.symbol(k) > pattern.symbol(first)) {
        next = first;
        first = k;
      } else if (next == first || pattern.symbol(k) > pattern.symbol(next)) {
        next = k;
      }
    }
    wideCodes = ArrayUtil.copyOfSubArray(codes, 0, wide);
    wideDistances = ArrayUtil.copyOfSubArray(distances, 0, wide);
    rarest = fingerprints[first];
    rarestDistance = pattern.distance(first);
    second = fingerprints[next];
    secondDistance = pattern.distance(next);
  }

  boolean isFor(Pattern other) {
    return pattern.equals(other);
  }

  /** Marks the starts that have the classes of the two rarest symbols in their places, if any. */
  boolean filter(BitInput plane, long from, int count, long[] masks) throws IOException {
    return KERNEL.match(
        plane, from + rarestDistance, rarest, from + secondDistance, second, count, masks);
  }

  /** Checks the other classes at a start that passed the filter. */
  boolean classesMatch(BitInput plane, long start) throws IOException {
    for (int k = fingerprints.length > 2 ? 0 : 2; k < fingerprints.length; k++) {
      if ((byte) plane.readByte(start + pattern.distance(k)) != fingerprints[k]) {
        return false;
      }
    }
    return true;
  }
}
