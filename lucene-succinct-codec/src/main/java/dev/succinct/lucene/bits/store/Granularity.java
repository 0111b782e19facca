// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.store;

/**
 * Caps on the powers of two that writers choose. Tests lower them so that small inputs cross every
 * boundary. A structure records the interval it used, so readers need no such setting.
 *
 * @param maxSampleShift the logarithm of the longest sampling interval, at least 1
 * @param maxBufferShift the logarithm of the largest buffer, at least 4
 */
public record Granularity(int maxSampleShift, int maxBufferShift) {
  /** Every writer has its way. */
  public static final Granularity DEFAULT = new Granularity(30, 30);

  /** Returns the logarithm of the sampling interval to use in place of the preferred one. */
  public int sampleShift(int preferred) {
    return Math.min(preferred, maxSampleShift);
  }

  /** Returns the buffer size to use in place of 2<sup>preferredShift</sup>. */
  public int bufferSize(int preferredShift) {
    return 1 << Math.min(preferredShift, maxBufferShift);
  }
}
