// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.core.Stretches;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;

/**
 * Finds a phrase's matches with no postings. The index names the stretches that hold the anchor,
 * which must be one symbol, and those that lack a rare neighbour are passed over. The rest go
 * through the filter a batch at a time, so that their cache misses overlap. Only an anchor that
 * survives is placed in its document.
 *
 * <p>A batch's matches are kept, so a caller may count those of a document and then visit them.
 */
final class AnchorScan {
  /** The most slots, besides the anchor, whose stretches are consulted. */
  static final int MAX_PARTNERS = 2;

  /** Fewer anchors than this do not repay opening another slot's stretches. */
  static final int MIN_ANCHORS_FOR_PARTNERS = 6;

  private static final int BATCH = 16;

  private final CompiledPhrase phrase;
  private final SlotFilter filter;
  private final FieldCursor field;
  private final Progress progress;
  private final int limit;
  private final Stretches anchors;
  private final Stretches[] partners = new Stretches[MAX_PARTNERS];
  private int partnerCount;

  private final long[] starts = new long[BATCH];
  private final int[] lengths = new int[BATCH];
  private long[] survivors = new long[8];

  /** The matches of all anchors in {@code [from, scanned)}, and the next to be visited. */
  private int[] docs = new int[8];

  private long[] firstTokens = new long[8];
  private int size;
  private int upto;
  private long from;
  private long scanned;

  /** No anchor is sought from here on. */
  private long horizon;

  /** Creates a scan that may drop a document's matches beyond the first {@code limit}. */
  AnchorScan(CompiledPhrase phrase, int limit, Progress progress) throws IOException {
    this.phrase = phrase;
    this.filter = phrase.filter;
    this.field = phrase.field;
    this.limit = limit;
    this.progress = progress;
    RankSelect index = field.index();
    anchors = index.stretches();
    if (index.count(phrase.anchorSymbol) >= MIN_ANCHORS_FOR_PARTNERS) {
      while (partnerCount < Math.min(MAX_PARTNERS, phrase.others.length)
          && phrase.otherSymbol(partnerCount) >= 0
          && isPartner(index.count(phrase.otherSymbol(partnerCount)), field)) {
        partners[partnerCount++] = index.stretches();
      }
    }
  }

  /** Returns whether a symbol that occurs so often is absent from enough stretches to be asked. */
  static boolean isPartner(long occurrences, FieldCursor field) throws IOException {
    int length = field.index().stretchLength();
    return length > 1 && occurrences * length < field.size();
  }

  /** Moves before the first match from a document on, and returns its document. */
  int advance(int target) throws IOException {
    seek(target, field.size());
    if (!load(horizon)) {
      return DocIdSetIterator.NO_MORE_DOCS;
    } else if (docs[upto] < target) {
      throw field.corrupt("document " + docs[upto] + " has tokens after the start of " + target);
    }
    return docs[upto];
  }

  /** Moves before the matches of a document, and looks no further than it. */
  void moveTo(int doc) throws IOException {
    seek(doc, field.docStart(doc + 1));
  }

  private void seek(int doc, long end) throws IOException {
    long start = Math.max(filter.before, field.docStart(Math.min(doc, field.maxDoc())));
    horizon = Math.min(end, field.size() - filter.after);
    if (start < from || start > scanned) {
      size = 0;
      upto = 0;
      from = start;
      scanned = start;
    }
    while (upto > 0 && docs[upto - 1] >= doc) {
      upto--;
    }
    while (upto < size && docs[upto] < doc) {
      upto++;
    }
  }

  /** Returns the first token of the next match if it is in {@code doc}, else -1. */
  long next(int doc) throws IOException {
    return (upto < size || load(field.docStart(doc + 1))) && docs[upto] == doc
        ? firstTokens[upto++]
        : -1;
  }

  /** Counts the matches that are left in a document, or any number from the limit up. */
  long count(int doc) throws IOException {
    long count = 0;
    while (count < limit && next(doc) >= 0) {
      count++;
    }
    return count;
  }

  /**
   * Returns whether there is a next match, unless all anchors before {@code end} have been tried.
   */
  private boolean load(long end) throws IOException {
    while (upto == size && scanned < Math.min(end, horizon)) {
      searchBatch();
    }
    return upto < size;
  }

  private void searchBatch() throws IOException {
    long next = scanned;
    int windows = 0;
    int tokens = 0;
    for (int steps = 0; windows < BATCH && steps < 4 * BATCH && next < horizon; steps++) {
      if (!anchors.advance(phrase.anchorSymbol, next, horizon)) {
        next = horizon;
      } else {
        next = anchors.end();
        if (narrow(windows)) {
          tokens += lengths[windows++];
        }
      }
    }
    // A time-out is thrown here, before anything has changed.
    progress.visited(tokens);
    for (int k = 0; k < windows; k++) {
      filter.prefetch(starts[k], lengths[k]);
    }
    int count = 0;
    for (int k = 0; k < windows; k++) {
      count = filter.mark(starts[k], lengths[k]) ? addSurvivors(k, count) : count;
    }
    size = 0;
    upto = 0;
    from = scanned;
    verify(count);
    scanned = next;
  }

  /**
   * Makes the k-th window of the anchors that the partners leave in the current stretch, if any.
   */
  private boolean narrow(int k) throws IOException {
    long start = anchors.start();
    long end = anchors.end();
    for (int n = 0; n < partnerCount && start < end; n++) {
      Slot slot = phrase.others[n];
      Stretches partner = partners[n];
      int symbol = phrase.otherSymbol(n);
      long to = Math.min(field.size(), end + slot.farthest());
      if (!partner.advance(symbol, Math.max(0, start + slot.nearest()), to)) {
        return false;
      }
      start = Math.max(start, partner.start() - slot.farthest());
      // A rest that fits a mask is cheaper to scan than to ask about.
      for (long last = partner.end(); to - last > Long.SIZE; last = partner.end()) {
        if (!partner.advance(symbol, last, to)) {
          end = Math.min(end, last - slot.nearest());
          break;
        }
      }
    }
    assert end - start <= SequenceCursor.MAX_WINDOW;
    starts[k] = start;
    lengths[k] = (int) (end - start);
    return start < end;
  }

  private int addSurvivors(int window, int before) throws IOException {
    int count = before;
    for (int word = 0; word < (lengths[window] + 63) >>> 6; word++) {
      for (long mask = filter.masks[word]; mask != 0; mask &= mask - 1) {
        survivors = ArrayUtil.grow(survivors, count + 1);
        survivors[count++] = starts[window] + (word << 6 | Long.numberOfTrailingZeros(mask));
      }
    }
    return count;
  }

  private void verify(int count) throws IOException {
    for (int k = 0; k < count; k++) {
      phrase.prefetch(survivors[k]);
    }
    long doneUpTo = 0;
    for (int k = 0; k < count; k++) {
      long anchor = survivors[k];
      if (anchor >= doneUpTo && phrase.isAnchor(anchor)) {
        int doc = field.setDocumentOf(anchor);
        if (anchor - filter.before >= field.documentStart()
            && anchor + filter.after < field.documentEnd()) {
          add(doc, phrase.matchesAt(doc, anchor));
          doneUpTo = size >= limit && docs[size - limit] == doc ? field.documentEnd() : 0;
        }
      }
    }
  }

  private void add(int doc, int matches) {
    docs = ArrayUtil.grow(docs, size + matches);
    firstTokens = ArrayUtil.grow(firstTokens, size + matches);
    for (int k = 0; k < matches; k++) {
      docs[size] = doc;
      firstTokens[size++] = phrase.firstToken(k);
    }
  }
}
