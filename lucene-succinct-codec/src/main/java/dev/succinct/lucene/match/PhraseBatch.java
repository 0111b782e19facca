// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.Windows;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Counts a phrase in many documents at once, which allows two things that {@link PhraseOccurrences}
 * cannot do. Documents that lie close together go to a {@link PhraseSweep}. Any others are cut into
 * windows, which are searched in batches so that their cache misses overlap.
 */
final class PhraseBatch {
  /** The rough cost of starting to search a document, in nanoseconds. */
  private static final float VISIT = 15;

  private final CompiledPhrase phrase;
  private final SequenceCursor sequence;
  private final Progress progress;
  private final Tally tally;
  private final Windows windows;
  private @Nullable WindowBatch batch;
  private @Nullable PhraseSweep sweep;
  private @Nullable Partners partners;

  /** By document: the offsets that are still to be searched. */
  private long[] starts = new long[0];

  private long[] ends = new long[0];

  /** The long documents that are not done, and the anchor's frequency in each. */
  private int[] open = new int[0];

  private int[] frequencies = new int[0];

  /** The tokens of the documents that were cut into windows, and those in the windows. */
  private long offered;

  private long scanned;

  PhraseBatch(CompiledPhrase phrase, Progress progress) {
    this.phrase = phrase;
    this.sequence = phrase.field.sequence();
    this.progress = progress;
    this.tally = new Tally(phrase);
    this.windows = new Windows(phrase.field);
  }

  /**
   * Counts the phrase in the first {@code size} of {@code docs}, which rise.
   *
   * @param counts has the anchor's frequency in each document, or {@link SequenceCursor#UNKNOWN},
   *     and receives the count, or any number from {@code limit} up if it is that high
   * @param keep whether {@link #firstTokens} will be called
   */
  void count(int[] docs, int[] counts, int size, int limit, boolean keep) throws IOException {
    starts = starts.length >= size ? starts : new long[(size + 63) & ~63];
    ends = ends.length >= size ? ends : new long[starts.length];
    phrase.field.docSpans(docs, size, starts, ends);
    long before = phrase.filter.before;
    long after = phrase.filter.after;
    for (int k = 0; k < size; k++) {
      starts[k] += before;
      ends[k] = Math.max(starts[k], ends[k] - after);
    }
    tally.reset(docs, counts, limit, keep);
    count(0, size);
  }

  /** Returns the first tokens of the matches just counted, rising, or null if they are too many. */
  long @Nullable [] firstTokens() {
    return tally.firstTokens();
  }

  private void count(int from, int to) throws IOException {
    long tokens = 0;
    for (int k = from; k < to; k++) {
      tokens += ends[k] - starts[k];
    }
    long span = ends[to - 1] - starts[from];
    if (to - from == 1 || !sweepPays(to - from, tokens, span)) {
      offered += tokens;
      countInWindows(from, to);
    } else if (span > PhraseSweep.MAX_SPAN) {
      count(from, (from + to) >>> 1);
      count((from + to) >>> 1, to);
    } else {
      sweep = sweep == null ? new PhraseSweep(phrase, tally) : sweep;
      sweep.count(starts, ends, from, to);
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

  private void countInWindows(int from, int to) throws IOException {
    batch = batch == null ? new WindowBatch(phrase, tally) : batch;
    WindowBatch queue = batch;
    int[] counts = tally.counts;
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
      } else if (length > 0 && queue.add(starts[k], (int) length, k)) {
        flush(queue);
      }
    }
    // Where a few matches are enough, a long document gives twice as many windows in each round.
    for (long quota = tally.limit == Integer.MAX_VALUE ? tally.limit : 1; left > 0; quota *= 2) {
      int kept = 0;
      for (int n = 0; n < left; n++) {
        int k = open[n];
        if (tally.isOpen(k) && addWindows(k, quota, queue)) {
          open[kept++] = k;
        }
      }
      left = kept;
      flush(queue);
    }
    flush(queue);
  }

  /** Adds the next windows of a document, and returns whether it has more. */
  private boolean addWindows(int k, long quota, WindowBatch queue) throws IOException {
    partners = partners == null ? phrase.partners() : partners;
    Partners near = partners;
    // With partners, even a frequent anchor's stretches are worth taking one by one.
    windows.reset(phrase.anchorSymbol, starts[k], ends[k], near.isEmpty() ? frequencies[k] : 0);
    for (long left = quota; left > 0 && windows.next(); ) {
      if (near.narrow(windows.start(), windows.end())) {
        left--;
        if (queue.add(near.start, (int) (near.end - near.start), k)) {
          flush(queue);
        }
      }
    }
    starts[k] = windows.end();
    return starts[k] < ends[k];
  }

  private void flush(WindowBatch queue) throws IOException {
    int tokens = queue.flush();
    scanned += tokens;
    progress.visited(tokens);
  }
}
