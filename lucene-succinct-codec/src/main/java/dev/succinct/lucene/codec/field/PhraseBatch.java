// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.sequence.encoding.Pattern;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * Counts a phrase in many documents at once, which allows two things that {@link PhraseOccurrences}
 * cannot do. If the documents lie close together, their whole span is swept in one go. If not, all
 * are touched before any is searched, so that their cache misses overlap.
 */
public final class PhraseBatch {
  /** Rough costs, in nanoseconds: of starting to search a document, and of confirming a match. */
  private static final float VISIT = 25;

  private static final float MATCH = 25;

  private final FieldCursor field;
  private final SequenceCursor sequence;
  private final PhraseOccurrences occurrences;
  private final Pattern pattern;

  /** Documents up to this length are searched as one window; 0 if the pattern does not apply. */
  private final int shortLength;

  private long[] starts = new long[0];
  private long[] ends = new long[0];
  private int[] hits = new int[0];

  /** What has been seen so far, to estimate how many matches a sweep would meet. */
  private long searched = 1;

  private long matches;

  /** Counts the phrase of {@code occurrences}, and searches long documents through that. */
  public PhraseBatch(FieldCursor field, PhraseOccurrences occurrences) {
    this.field = field;
    this.sequence = field.sequence();
    this.occurrences = occurrences;
    this.pattern = occurrences.pattern();
    boolean byPattern = field.isRegularField() && pattern.span() <= SequenceCursor.MAX_WINDOW;
    shortLength = byPattern ? Windows.alwaysScanned(sequence) : 0;
  }

  /**
   * Counts the phrase in the first {@code size} of {@code docs}, which rise.
   *
   * @param counts has the anchor's frequency in each document, or {@link SequenceCursor#UNKNOWN},
   *     and receives the count, or any number from {@code limit} up if it is that high
   * @return the number of tokens in the documents
   */
  public long count(int[] docs, int[] counts, int size, int limit) throws IOException {
    starts = ArrayUtil.growNoCopy(starts, size);
    ends = ArrayUtil.growNoCopy(ends, size);
    long tokens = 0;
    for (int k = 0; k < size; k++) {
      starts[k] = k > 0 && docs[k] == docs[k - 1] + 1 ? ends[k - 1] : field.docStart(docs[k]);
      ends[k] = field.docStart(docs[k] + 1);
      tokens += ends[k] - starts[k];
    }
    if (shortLength > 0 && sweepPays(size, tokens)) {
      sweep(counts, size);
    } else {
      sequence.prefetch(starts, ends, size);
      for (int k = 0; k < size; k++) {
        counts[k] =
            count(
                docs[k],
                (int) Math.min(ends[k] - starts[k], Integer.MAX_VALUE),
                k,
                counts[k],
                limit);
        matches += counts[k];
      }
      searched += tokens;
    }
    return tokens;
  }

  private boolean sweepPays(int size, long tokens) {
    long between = ends[size - 1] - starts[0] - tokens;
    float perToken = sequence.scanCost() + MATCH * matches / searched;
    return tokens < (long) size * shortLength && between * perToken < size * VISIT;
  }

  private int count(int doc, int length, int k, int anchorFrequency, int limit) throws IOException {
    if (length > shortLength) {
      occurrences.reset(doc, anchorFrequency);
      return occurrences.count(limit);
    }
    int window = length - pattern.span();
    if (window <= 0) {
      return 0;
    }
    hits = ArrayUtil.growNoCopy(hits, Math.min(window, limit));
    return sequence.find(pattern, starts[k], window, limit, hits);
  }

  private void sweep(int[] counts, int size) throws IOException {
    Arrays.fill(counts, 0, size, 0);
    long end = ends[size - 1] - pattern.span();
    int k = 0;
    for (long from = starts[0]; from < end; from += SequenceCursor.MAX_WINDOW) {
      int window = (int) Math.min(SequenceCursor.MAX_WINDOW, end - from);
      hits = ArrayUtil.growNoCopy(hits, window);
      int found = sequence.find(pattern, from, window, window, hits);
      for (int hit = 0; hit < found; hit++) {
        long offset = from + hits[hit];
        while (ends[k] <= offset) {
          k++;
        }
        counts[k] += offset >= starts[k] && offset + pattern.span() < ends[k] ? 1 : 0;
      }
      matches += found;
      searched += window;
    }
  }
}
