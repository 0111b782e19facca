// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.match.OccurrenceCounter;
import dev.succinct.lucene.match.SegmentTerms;
import dev.succinct.lucene.match.TermPositions;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.ScoreMode;
import org.jspecify.annotations.Nullable;

/** The weight of a {@link TermCountQuery}. */
final class TermCountWeight extends CountWeight {
  private final int from;
  private final int to;

  TermCountWeight(TermCountQuery query, IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    super(
        query,
        new Term[][] {{query.getTerm()}},
        query.getMinCount(),
        query.getMaxCount(),
        searcher,
        scoreMode,
        boost);
    from = query.getFrom();
    to = query.getTo();
  }

  @Override
  OccurrenceCounter counter(SegmentTerms segment, ScoreMode mode, long leadCost)
      throws IOException {
    return TermPositions.open(segment, mode == ScoreMode.TOP_SCORES).counter(from, to);
  }

  @Override
  String freqName() {
    return "countInRange";
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext context, int doc) throws IOException {
    return isMatch(Highlighting.whole(context), doc)
        ? TermMatches.of(getQuery(), terms, context, doc, (k, at) -> at >= from && at < to)
        : null;
  }
}
