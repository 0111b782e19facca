// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.match.QueryTerms;
import dev.succinct.lucene.match.SegmentTerms;
import java.io.IOException;
import java.util.Objects;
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
    /** Tests the k-th of {@code freq} occurrences, counted from 1. */
    boolean accept(int k, int freq, int position);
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

  /** Returns the matches in a document that is known to have some. */
  static @Nullable Matches of(
      Query query, QueryTerms term, LeafReaderContext context, int doc, Filter filter)
      throws IOException {
    return MatchesUtils.forField(
        term.field(),
        () -> {
          SegmentTerms segment = Objects.requireNonNull(term.in(context, query));
          PostingsEnum postings = segment.postings(0, PostingsEnum.OFFSETS);
          postings.advance(doc);
          return new TermMatches(query, postings, filter);
        });
  }

  @Override
  public boolean next() throws IOException {
    while (read < freq) {
      position = postings.nextPosition();
      if (filter.accept(++read, freq, position)) {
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
