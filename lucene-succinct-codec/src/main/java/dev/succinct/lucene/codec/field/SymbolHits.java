// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.codec.tokens.DocumentMap;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.core.Stretches;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the occurrences of a symbol, a document at a time, for one thread.
 *
 * <p>The index names the next stretch that holds the symbol, and a scan of that <em>window</em>
 * finds the hits. A window that lies in one document is not scanned if the index knows its count,
 * and most of a long document is counted by two ranks.
 */
final class SymbolHits {
  /**
   * After a jump, a symbol that is expected in so many tokens is sought there without the index.
   */
  private static final int SHORT_WINDOW = 256;

  private final SequenceCursor sequence;
  private final DocumentMap.Cursor documents;
  private final RankSelect index;
  private final Stretches indexed;
  private final long length;
  private final long meanLength;

  /** The number of tokens from which two ranks are cheaper than going through the windows. */
  private final float rankedLength;

  private Stretches stretches;
  private int symbol;
  private long total;

  /** The hits {@code [upto, hitCount)} are all that remain before {@code windowEnd}. */
  private int[] hits = IntsRef.EMPTY_INTS;

  private int upto;
  private int hitCount;
  private long windowStart;
  private long windowEnd;

  SymbolHits(StoredField stored, BitInput in, DocumentMap.Cursor documents, long meanLength)
      throws IOException {
    this.documents = documents;
    this.meanLength = meanLength;
    sequence = stored.sequence.open(in);
    index = stored.index.open(in, sequence);
    indexed = index.stretches();
    stretches = indexed;
    length = stored.size;
    rankedLength = 2 * index.selectCost() / sequence.scanCost();
  }

  /**
   * Starts on a symbol that occurs so often. Its stretches are the index's unless they are given.
   */
  void reset(int symbol, long total, @Nullable Stretches known) {
    this.symbol = symbol;
    this.total = total;
    stretches = known == null ? indexed : known;
    upto = 0;
    hitCount = 0;
    windowEnd = 0;
  }

  /**
   * Returns an offset in the document of the first hit at or after {@code from}, where a document
   * starts, or -1 if there is none.
   */
  long seek(long from) throws IOException {
    while (!skipHitsBefore(from)) {
      long start = Math.max(from, windowEnd);
      if (start > windowEnd && start < length && total * SHORT_WINDOW > length) {
        scan(start, Math.min(length, start + SHORT_WINDOW), SequenceCursor.UNKNOWN);
      } else if (start == length || !stretches.advance(symbol, start, length)) {
        windowEnd = length;
        return -1;
      } else {
        load(stretches.start(), stretches.end(), stretches.occurrences());
      }
    }
    return windowStart + hits[upto];
  }

  /** Returns whether the window has a hit left. */
  private boolean skipHitsBefore(long offset) {
    long bound = offset - windowStart;
    int k = upto;
    while (k < hitCount && hits[k] < bound) {
      k++;
    }
    upto = k;
    return k < hitCount;
  }

  private void load(long start, long end, int count) throws IOException {
    if (count > 0
        && (count == end - start
            || (meanLength > end - start && documents.span(documents.doc(start)).end >= end))) {
      // Where in their document the hits stand is of no interest.
      setWindow(start, end);
      for (; hitCount < count; hitCount++) {
        hits[hitCount] = hitCount;
      }
    } else {
      scan(start, end, count);
    }
  }

  private void setWindow(long start, long end) {
    hits = ArrayUtil.growNoCopy(hits, (int) (end - start));
    windowStart = start;
    windowEnd = end;
    upto = 0;
    hitCount = 0;
  }

  private void scan(long start, long end, int count) throws IOException {
    setWindow(start, end);
    hitCount = sequence.find(symbol, start, (int) (end - start), count, hits);
  }

  /** Counts the hits from the one that {@link #seek} found to the end of its document. */
  long count(long docEnd) throws IOException {
    int first = upto;
    skipHitsBefore(docEnd);
    long count = (long) upto - first;
    if (windowEnd < docEnd) {
      count += countAfterWindow(docEnd);
    }
    return count;
  }

  private long countAfterWindow(long docEnd) throws IOException {
    if (docEnd - windowEnd > rankedLength && total * rankedLength > 2f * length) {
      long before = index.rank(symbol, windowEnd);
      windowEnd = docEnd;
      return index.rank(symbol, docEnd) - before;
    }
    long count = 0;
    while (windowEnd < docEnd
        && stretches.advance(symbol, windowEnd, length)
        && stretches.start() < docEnd) {
      int known = stretches.occurrences();
      if (known > 0 && stretches.end() <= docEnd) {
        count += known;
        windowEnd = stretches.end();
      } else {
        scan(stretches.start(), stretches.end(), known);
        skipHitsBefore(docEnd);
        count += upto;
      }
    }
    return count;
  }
}
