// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.field.FieldCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The hits of one term, by rank and select: no hit is visited to reach a later one. */
final class TermHits extends SegmentHits {
  /** Up to this many tokens are counted in place, which is cheaper than two ranks. */
  private static final int SHORT_RANGE = 256;

  /** The look-ups that the index gets at once, between checks of the deadline. */
  private static final int BATCH = 128;

  private final BytesRef term;
  private final int symbol;
  private @Nullable Deletions deletions;
  private long count = -1;

  TermHits(Segment segment, Source source, BytesRef term, int symbol) {
    super(segment, source);
    this.term = term;
    this.symbol = symbol;
  }

  private TermsEnum term() throws IOException {
    return Objects.requireNonNull(segment.words().seek(term));
  }

  private Deletions deletions() throws IOException {
    if (deletions == null) {
      deletions =
          segment.knownFrequency(symbol) == expectedCount()
              ? new Deletions()
              : segment.live().deletionsOf(term());
    }
    return deletions;
  }

  @Override
  public long count() throws IOException {
    if (count < 0) {
      count = segment.knownFrequency(symbol);
    }
    if (count < 0) {
      count = expectedCount() - deletions().total();
    }
    return count;
  }

  @Override
  public long expectedCount() throws IOException {
    return segment.field().index().count(symbol);
  }

  @Override
  public int documents() throws IOException {
    return term().docFreq() - deletions().documents();
  }

  @Override
  public long countInDocuments(int from, int to) throws IOException {
    return before(to) - deletions().before(to) - (before(from) - deletions().before(from));
  }

  private long before(int doc) throws IOException {
    FieldCursor field = segment.field();
    return field.index().rank(symbol, field.docStart(doc));
  }

  @Override
  public int count(int doc, int from, int to) throws IOException {
    segment.deadline().step();
    FieldCursor field = segment.field();
    field.setDocument(doc);
    long start = field.offset(from);
    long end = field.offset(to);
    if (end - start > SHORT_RANGE) {
      long before = field.index().rank(symbol, start);
      return (int) (field.index().rank(symbol, end) - before);
    }
    return start >= end ? 0 : field.sequence().count(symbol, start, (int) (end - start));
  }

  @Override
  public List<Span> select(int size, IntToLongFunction numbers) throws IOException {
    FieldCursor field = segment.field();
    List<Span> found = new ArrayList<>();
    int[] symbols = batch(size);
    long[] offsets = new long[symbols.length];
    for (int taken = BATCH; taken == BATCH; ) {
      for (taken = 0; taken < Math.min(BATCH, size - found.size()); taken++) {
        segment.deadline().step();
        long k = numbers.applyAsLong(found.size() + taken);
        if (k >= count()) {
          break;
        }
        offsets[taken] = deletions().includingDeleted(k, this::before) + 1;
      }
      field.index().select(symbols, offsets, taken);
      for (int k = 0; k < taken; k++) {
        int doc = field.setDocumentOf(offsets[k]);
        int position = field.position(offsets[k]);
        found.add(new Span(doc, position, position + 1));
      }
    }
    return found;
  }

  /** Returns the symbol once for each look-up of a batch, if there are so many in all. */
  private int[] batch(int lookUps) {
    int[] symbols = new int[Math.min(lookUps, BATCH)];
    Arrays.fill(symbols, symbol);
    return symbols;
  }

  @Override
  public void rank(long[] offsets) throws IOException {
    FieldCursor field = segment.field();
    int[] symbols = batch(offsets.length);
    for (int from = 0; from < offsets.length; from += BATCH) {
      long[] ranks =
          ArrayUtil.copyOfSubArray(offsets, from, Math.min(offsets.length, from + BATCH));
      field.index().rank(symbols, ranks, ranks.length);
      for (int k = 0; k < ranks.length; k++) {
        segment.deadline().step();
        offsets[from + k] = ranks[k] - deletions().before(field.doc(offsets[from + k]));
      }
    }
  }

  @Override
  public void forEachDocument(DocumentCounts consumer) throws IOException {
    PostingsEnum postings = term().postings(null, PostingsEnum.FREQS);
    for (int doc = postings.nextDoc(); doc != NO_MORE_DOCS; doc = postings.nextDoc()) {
      segment.deadline().step();
      if (segment.isLive(doc)) {
        consumer.accept(doc, postings.freq());
        segment.ensureOpen();
      }
    }
  }

  @Override
  public long countInPositions(int from, int to) throws IOException {
    long[] hits = {0};
    forEachDocument((doc, frequency) -> hits[0] += count(doc, from, to));
    return hits[0];
  }
}
