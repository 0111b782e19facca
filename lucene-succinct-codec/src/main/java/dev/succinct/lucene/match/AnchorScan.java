// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.rankselect.core.Stretches;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;

/**
 * Finds a phrase's matches with no postings, among the {@link AnchorCandidates} in the stretches
 * that the index names. The anchor must be one symbol.
 *
 * <p>A batch's matches are kept, so a caller may count those of a document and then visit them.
 */
final class AnchorScan {
  private final CompiledPhrase phrase;
  private final SlotFilter filter;
  private final FieldCursor field;
  private final int limit;
  private final Stretches anchors;
  private final AnchorCandidates candidates;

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
    anchors = field.index().stretches();
    candidates = new AnchorCandidates(phrase.partners(), progress);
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
    long next = candidates.search(anchors, phrase.anchorSymbol, filter, scanned, horizon);
    size = 0;
    upto = 0;
    from = scanned;
    verify(candidates.offsets, candidates.size);
    scanned = next;
  }

  private void verify(long[] survivors, int count) throws IOException {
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
