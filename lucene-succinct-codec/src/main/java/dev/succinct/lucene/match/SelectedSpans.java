// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.rankselect.core.Stretches;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * The matches of an exact phrase whose anchor is so rare that the index finds it sooner than
 * postings do. All are found at once.
 */
final class SelectedSpans implements Spans {
  private final FieldCursor field;
  private final int length;

  /** All matches in accepted documents, rising. */
  private long[] firstTokens = new long[0];

  private int[] docs = new int[0];
  private int size;

  /** The matches of the current document that are left. */
  private int upto;

  private int end;

  SelectedSpans(CompiledPhrase phrase, int length, @Nullable Bits accepted, Progress progress)
      throws IOException {
    this.field = phrase.field;
    this.length = length;
    SlotFilter filter = phrase.filter;
    Stretches stretches = field.index().stretches();
    long[] bounds = new long[8];
    int used = 0;
    long limit = field.size() - filter.after;
    for (long from = filter.before;
        from < limit && stretches.advance(phrase.anchorSymbol, from, limit);
        from = stretches.end()) {
      bounds = ArrayUtil.grow(bounds, used + 2);
      bounds[used++] = stretches.start();
      bounds[used++] = stretches.end();
      filter.prefetch(stretches.start(), (int) (stretches.end() - stretches.start()));
    }
    for (int k = 0; k < used; k += 2) {
      int count = (int) (bounds[k + 1] - bounds[k]);
      progress.visited(count);
      int words = filter.mark(bounds[k], count) ? (count + 63) >>> 6 : 0;
      for (int word = 0; word < words; word++) {
        for (long mask = filter.masks[word]; mask != 0; mask &= mask - 1) {
          tryAnchor(phrase, bounds[k] + (word << 6 | Long.numberOfTrailingZeros(mask)), accepted);
        }
      }
    }
    Arrays.sort(firstTokens, 0, size);
  }

  private void tryAnchor(CompiledPhrase phrase, long anchor, @Nullable Bits accepted)
      throws IOException {
    SlotFilter filter = phrase.filter;
    if (filter.passes(anchor) && phrase.isAnchor(anchor)) {
      int doc = field.setDocumentOf(anchor);
      if (anchor - filter.before >= field.documentStart()
          && anchor + filter.after < field.documentEnd()
          && (accepted == null || accepted.get(doc))) {
        add(phrase, doc, phrase.matchesAt(doc, anchor));
      }
    }
  }

  private void add(CompiledPhrase phrase, int doc, int matches) {
    firstTokens = ArrayUtil.grow(firstTokens, size + matches);
    docs = ArrayUtil.grow(docs, size + matches);
    for (int k = 0; k < matches; k++) {
      docs[size] = doc;
      firstTokens[size++] = phrase.firstToken(k);
    }
  }

  @Override
  public int advance(int target) {
    moveTo(target);
    if (upto == size) {
      return NO_MORE_DOCS;
    }
    moveTo(docs[upto]);
    return docs[upto];
  }

  @Override
  public void moveTo(int doc) {
    field.ensureOpen();
    upto = 0;
    while (upto < size && docs[upto] < doc) {
      upto++;
    }
    end = upto;
    while (end < size && docs[end] == doc) {
      end++;
    }
  }

  @Override
  public long count() {
    return (long) end - upto;
  }

  @Override
  public boolean next() {
    boolean more = upto < end;
    upto += more ? 1 : 0;
    return more;
  }

  @Override
  public long firstToken() {
    return firstTokens[upto - 1];
  }

  @Override
  public int start() throws IOException {
    field.setDocument(docs[upto - 1]);
    return field.position(firstToken());
  }

  @Override
  public int end() throws IOException {
    return start() + length;
  }
}
