// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.rankselect.core.RankSelect;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** The matches of an exact phrase whose anchor is so rare that each of its tokens is selected. */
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
    RankSelect index = field.index();
    SlotFilter filter = phrase.filter;
    long[] masks = new long[2];
    for (long j = 1, total = index.count(phrase.anchorSymbol); j <= total; j++) {
      progress.visited(1);
      long anchor = index.select(phrase.anchorSymbol, j);
      if (fits(filter, anchor, 0, field.size())
          && filter.mark(anchor, 1, masks)
          && masks[0] != 0
          && filter.passes(anchor)) {
        int doc = field.setDocumentOf(anchor);
        if (fits(filter, anchor, field.documentStart(), field.documentEnd())
            && (accepted == null || accepted.get(doc))) {
          add(phrase, doc, phrase.matchesAt(doc, anchor));
        }
      }
    }
    Arrays.sort(firstTokens, 0, size);
  }

  private static boolean fits(SlotFilter filter, long anchor, long start, long limit) {
    return anchor - filter.before >= start && anchor + filter.after < limit;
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
