// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.sequence.encoding.Pattern;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.WindowBatch;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Counts a phrase in many documents at once, which allows two things that {@link PhraseOccurrences}
 * cannot do. Documents that lie close together go to a {@link PhraseSweep}. Any others are cut into
 * windows, which are searched in batches so that their cache misses overlap.
 */
public final class PhraseBatch {
  /** The rough cost of starting to search a document, in nanoseconds. */
  private static final float VISIT = 15;

  /** Is told of the work done, so that it can end a search that takes too long. */
  public interface Progress {
    /** Accounts for so many tokens. */
    void visited(long tokens) throws IOException;
  }

  private final FieldCursor field;
  private final SequenceCursor sequence;
  private final PhraseOccurrences occurrences;
  private final Pattern pattern;
  private final Progress progress;
  private final Windows windows;
  private final WindowBatch batch = new WindowBatch();
  private @Nullable PhraseSweep sweep;

  /** By document: the offsets that are still to be searched. */
  private long[] starts = new long[0];

  private long[] ends = new long[0];

  /** The long documents that are not done, and the anchor's frequency in each. */
  private int[] open = new int[0];

  private int[] frequencies = new int[0];

  /** The tokens of the documents that were cut into windows, and those in the windows. */
  private long offered;

  private long scanned;

  /** Counts the phrase of {@code occurrences}, and leaves irregular fields to that. */
  public PhraseBatch(FieldCursor field, PhraseOccurrences occurrences, Progress progress) {
    this.field = field;
    this.sequence = field.sequence();
    this.occurrences = occurrences;
    this.pattern = occurrences.pattern();
    this.progress = progress;
    this.windows = new Windows(field);
  }

  /**
   * Counts the phrase in the first {@code size} of {@code docs}, which rise.
   *
   * @param counts has the anchor's frequency in each document, or {@link SequenceCursor#UNKNOWN},
   *     and receives the count, or any number from {@code limit} up if it is that high
   */
  public void count(int[] docs, int[] counts, int size, int limit) throws IOException {
    if (!field.isRegularField() || pattern.span() > SequenceCursor.MAX_WINDOW) {
      for (int k = 0; k < size; k++) {
        occurrences.reset(docs[k], counts[k]);
        progress.visited(field.documentEnd() - field.documentStart());
        counts[k] = occurrences.count(limit);
      }
      return;
    }
    starts = ArrayUtil.growNoCopy(starts, size);
    ends = ArrayUtil.growNoCopy(ends, size);
    field.docSpans(docs, size, starts, ends);
    for (int k = 0; k < size; k++) {
      if (k > 0 && starts[k] < ends[k - 1]) {
        throw field.corrupt("document " + docs[k] + " starts before " + docs[k - 1] + " ends");
      }
      ends[k] = Math.max(starts[k], ends[k] - pattern.span());
    }
    count(0, size, counts, limit);
  }

  private void count(int from, int to, int[] counts, int limit) throws IOException {
    long tokens = 0;
    for (int k = from; k < to; k++) {
      tokens += ends[k] - starts[k];
    }
    long span = ends[to - 1] - starts[from];
    if (to - from == 1 || !sweepPays(to - from, tokens, span)) {
      offered += tokens;
      countInWindows(from, to, counts, limit);
    } else if (span > PhraseSweep.MAX_SPAN) {
      count(from, (from + to) >>> 1, counts, limit);
      count((from + to) >>> 1, to, counts, limit);
    } else {
      sweep = sweep == null ? new PhraseSweep(sequence, pattern) : sweep;
      sweep.count(starts, ends, from, to, limit, counts);
      progress.visited(span);
    }
  }

  private boolean sweepPays(int size, long tokens, long span) {
    // Until experience says otherwise, a document is taken to need one window.
    float expected =
        offered == 0
            ? Math.min(tokens, (long) size * SequenceCursor.MAX_WINDOW)
            : (float) tokens * scanned / offered;
    return span * sequence.sweepCost() < size * VISIT + expected * sequence.scanCost();
  }

  private void countInWindows(int from, int to, int[] counts, int limit) throws IOException {
    int left = 0;
    for (int k = from; k < to; k++) {
      int frequency = counts[k];
      counts[k] = 0;
      long length = ends[k] - starts[k];
      if (length > SequenceCursor.MAX_WINDOW || !windows.isAlwaysScanned(length)) {
        open = ArrayUtil.grow(open, left + 1);
        frequencies = ArrayUtil.grow(frequencies, to);
        open[left++] = k;
        frequencies[k] = frequency;
      } else if (length > 0 && batch.add(starts[k], (int) length, k)) {
        flush(counts, limit);
      }
    }
    // Where a few matches are enough, a long document gives twice as many windows in each round.
    for (long quota = limit == Integer.MAX_VALUE ? limit : 1; left > 0; quota *= 2) {
      int kept = 0;
      for (int n = 0; n < left; n++) {
        int k = open[n];
        if (counts[k] < limit && addWindows(k, quota, counts, limit)) {
          open[kept++] = k;
        }
      }
      left = kept;
      flush(counts, limit);
    }
    flush(counts, limit);
  }

  /** Adds the next windows of a document, and returns whether it has more. */
  private boolean addWindows(int k, long quota, int[] counts, int limit) throws IOException {
    int anchor = occurrences.anchor();
    int before = pattern.distance(anchor);
    windows.reset(pattern.symbol(anchor), starts[k] + before, ends[k] + before, frequencies[k]);
    for (long left = quota; left > 0 && windows.next(); left--) {
      if (batch.add(windows.start - before, (int) (windows.end - windows.start), k)) {
        flush(counts, limit);
      }
    }
    starts[k] = windows.end - before;
    return starts[k] < ends[k];
  }

  private void flush(int[] counts, int limit) throws IOException {
    sequence.count(pattern, batch, limit, counts);
    int tokens = batch.clear();
    scanned += tokens;
    progress.visited(tokens);
  }
}
