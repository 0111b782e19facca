// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.Occurrences;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The hits of one term, by rank and select: no hit is visited to reach a later one. */
final class TermHits extends SegmentHits {
  /** Up to this many tokens are counted in place, which is cheaper than two ranks. */
  private static final int SHORT_RANGE = 256;

  private final int symbol;
  private @Nullable Deletions deletions;
  private long count = -1;

  TermHits(Segment segment, List<BytesRef> terms, int[] symbols) {
    super(segment, terms, symbols);
    this.symbol = symbols[0];
  }

  private TermsEnum term() throws IOException {
    return Objects.requireNonNull(segment.seek(terms.getFirst()));
  }

  private Deletions deletions() throws IOException {
    if (deletions == null) {
      deletions = segment.live().areAll() ? new Deletions() : segment.live().deletionsOf(term());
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
  long expectedCount() throws IOException {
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
  public @Nullable Span select(long k) throws IOException {
    segment.deadline().step();
    if (k >= count()) {
      return null;
    }
    FieldCursor field = segment.field();
    long offset = field.index().select(symbol, deletions().includingDeleted(k, this::before) + 1);
    int doc = field.setDocumentOf(offset);
    int position = field.position(offset);
    return new Span(doc, position, position + 1);
  }

  @Override
  public void rank(long[] offsets) throws IOException {
    FieldCursor field = segment.field();
    for (int k = 0; k < offsets.length; k++) {
      segment.deadline().step();
      offsets[k] =
          field.index().rank(symbol, offsets[k]) - deletions().before(field.doc(offsets[k]));
    }
  }

  @Override
  public HitWalk walk() throws IOException {
    return new HitWalk(segment, terms, 1) {
      private final Occurrences occurrences = new Occurrences(field);

      @Override
      int anchor() {
        return 0;
      }

      @Override
      void start(int doc, int frequency) throws IOException {
        occurrences.reset(symbol, field.documentStart(), field.documentEnd(), frequency);
      }

      @Override
      long nextInDocument() throws IOException {
        return occurrences.next();
      }

      @Override
      int countDocument(int doc, int frequency) throws IOException {
        return frequency == SequenceCursor.UNKNOWN
            ? TermHits.this.count(doc, 0, Integer.MAX_VALUE)
            : frequency;
      }
    };
  }
}
