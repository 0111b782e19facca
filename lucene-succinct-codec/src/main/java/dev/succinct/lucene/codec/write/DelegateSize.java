// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.write;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.codec.SuccinctOptions.PostingsType;
import org.apache.lucene.index.FieldInfo;

/**
 * Estimates what the delegate will write for a field, on the high side. It is modelled on Lucene's
 * own format, but depends on the tokens alone, so that no release of Lucene changes our bytes.
 */
final class DelegateSize {
  /** A term's length, frequencies and file pointer. */
  private static final int TERM_BITS = 32;

  /** What a variable-length number and its flags take beyond the number's own bits. */
  private static final int NUMBER_BITS = 8;

  private static final int OFFSET_BITS = 16;

  private DelegateSize() {}

  /**
   * Returns the estimate.
   *
   * @param counts the occurrences of each term
   * @param vocabularyBytes the size of our own copy of the terms, which is compressed further
   */
  static long bytes(
      PostingsType type, FieldInfo info, long[] counts, long vocabularyBytes, int maxDoc) {
    if (type == PostingsType.NONE) {
      return 0;
    }
    long tokens = 0;
    long bits = 0;
    for (long count : counts) {
      long documents = Math.min(count, maxDoc);
      bits += TERM_BITS + documents * (NUMBER_BITS + Words.width(maxDoc / documents));
      tokens += count;
    }
    if (type == PostingsType.POSITIONS) {
      int offsets = FieldWriter.hasOffsets(info) ? OFFSET_BITS : 0;
      bits += tokens * (NUMBER_BITS + Words.width(tokens / maxDoc) + offsets);
    }
    return 2 * vocabularyBytes + bits / Byte.SIZE;
  }
}
