// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.codec.field.TextTokens;
import dev.succinct.lucene.codec.maintenance.FieldCheck;
import dev.succinct.lucene.text.SegmentText;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.LeafReader;

/**
 * Verifies what {@code CheckIndex} cannot see: that rank, select, the sequence, the vocabulary and
 * the delegate's postings describe the same text, and that any original text can be read back.
 *
 * <p>It reads every token and every posting, and takes 16 bytes of heap for each term. Rank, select
 * and access cost far more than reading does, so the caller says at how many tokens to try them.
 */
public final class SequenceChecker {
  private SequenceChecker() {}

  /**
   * Checks a field of a segment, deleted documents included.
   *
   * @param maxProbes the most tokens at which to try rank, select and access, evenly spaced; {@link
   *     Long#MAX_VALUE} tries them all
   * @return the number of tokens at which they were tried
   * @throws CorruptIndexException at the first disagreement
   * @throws IllegalArgumentException if {@link TokenSequence#open} finds no sequence, or {@code
   *     maxProbes} is not positive
   */
  public static long check(LeafReader reader, String field, long maxProbes) throws IOException {
    if (maxProbes < 1) {
      throw new IllegalArgumentException("maxProbes must be at least 1, but is " + maxProbes);
    }
    TokenSequence tokens = TokenSequence.open(reader, field);
    if (tokens == null) {
      throw new IllegalArgumentException(
          "the field \"" + field + "\" has no Succinct sequence in " + reader);
    }
    long probes = new FieldCheck(reader, field, tokens).run(Math.ceilDiv(tokens.size(), maxProbes));
    SegmentText text = TextTokens.open(reader, field);
    for (int doc = 0; text != null && doc < reader.maxDoc(); doc++) {
      text.check(doc);
    }
    return probes;
  }
}
