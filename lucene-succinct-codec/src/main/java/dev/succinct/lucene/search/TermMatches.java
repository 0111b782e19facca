// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.match.QueryTerms;
import dev.succinct.lucene.match.SegmentTerms;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** Some of a term's occurrences in a document, with character offsets if they were indexed. */
final class TermMatches implements MatchesIterator {
  /** Chooses among the occurrences. */
  interface Filter {
    /** Tests the k-th occurrence, counted from 1. */
    boolean accept(int k, int position);
  }

  private final Query query;
  private final PostingsEnum postings;
  private final Filter filter;
  private final int freq;
  private int read;
  private int position = -1;

  private TermMatches(Query query, PostingsEnum postings, Filter filter) throws IOException {
    this.query = query;
    this.postings = postings;
    this.filter = filter;
    this.freq = postings.freq();
  }

  /**
   * Returns the matches in a document that has some, if not in the part that a highlighter shows.
   */
  static @Nullable Matches of(
      Query query, QueryTerms term, LeafReaderContext context, int doc, Filter filter)
      throws IOException {
    return MatchesUtils.forField(
        term.field(),
        () -> {
          SegmentTerms segment = term.in(context, query);
          PostingsEnum postings =
              segment == null ? null : segment.postings(0, PostingsEnum.OFFSETS);
          return postings != null && postings.advance(doc) == doc
              ? new TermMatches(query, postings, filter)
              : null;
        });
  }

  @Override
  public boolean next() throws IOException {
    while (read < freq) {
      position = postings.nextPosition();
      if (filter.accept(++read, position)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int startPosition() {
    return position;
  }

  @Override
  public int endPosition() {
    return position;
  }

  @Override
  public int startOffset() throws IOException {
    return postings.startOffset();
  }

  @Override
  public int endOffset() throws IOException {
    return postings.endOffset();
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
