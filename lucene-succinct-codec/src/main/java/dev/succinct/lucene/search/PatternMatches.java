// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.match.Spans;
import java.io.IOException;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * The matches of a pattern in a document. Character offsets come from the sequence if they were
 * indexed, and else from the tokens that a highlighter has laid over the field. Those may be only
 * the first of the text, and then the matches end with them.
 */
final class PatternMatches implements MatchesIterator {
  private final Query query;
  private final Spans spans;
  private final FieldCursor words;
  private final int doc;

  /** By position, the start and the end of the overlaid tokens; null if there are none. */
  private final @Nullable NavigableMap<Integer, int[]> overlaid;

  private int start;
  private int end;

  PatternMatches(
      Query query, Spans spans, LeafReader shown, LeafReader whole, String field, int doc)
      throws IOException {
    this.query = query;
    this.spans = spans;
    this.doc = doc;
    words = Objects.requireNonNull(FieldCursor.open(whole, field));
    Terms terms = shown.equals(whole) || words.hasOffsets() ? null : shown.terms(field);
    overlaid = terms != null && terms.hasOffsets() ? offsets(terms, doc) : null;
  }

  private static NavigableMap<Integer, int[]> offsets(Terms terms, int doc) throws IOException {
    NavigableMap<Integer, int[]> offsets = new TreeMap<>();
    for (TermsEnum term = terms.iterator(); term.next() != null; ) {
      PostingsEnum postings = term.postings(null, PostingsEnum.OFFSETS);
      for (int left = postings.advance(doc) == doc ? postings.freq() : 0; left > 0; left--) {
        offsets.merge(
            postings.nextPosition(),
            new int[] {postings.startOffset(), postings.endOffset()},
            (a, b) -> new int[] {Math.min(a[0], b[0]), Math.max(a[1], b[1])});
      }
    }
    return offsets;
  }

  @Override
  public boolean next() throws IOException {
    while (spans.next()) {
      start = spans.start();
      end = spans.end();
      if (overlaid == null || !overlaid.subMap(start, end).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int startPosition() {
    return start;
  }

  @Override
  public int endPosition() {
    return end - 1;
  }

  @Override
  public int startOffset() throws IOException {
    if (overlaid != null) {
      return overlaid.ceilingEntry(start).getValue()[0];
    }
    words.setDocument(doc);
    return words.startOffset(Math.min(words.offset(start), words.documentEnd() - 1));
  }

  @Override
  public int endOffset() throws IOException {
    if (overlaid != null) {
      return overlaid.lowerEntry(end).getValue()[1];
    }
    int last = startOffset();
    for (long at = words.offset(start), stop = words.offset(end);
        words.hasOffsets() && at < stop;
        at++) {
      last = Math.max(last, words.endOffset(at));
    }
    return last;
  }

  @Override
  public @Nullable MatchesIterator getSubMatches() {
    return null;
  }

  @Override
  public Query getQuery() {
    return query;
  }
}
