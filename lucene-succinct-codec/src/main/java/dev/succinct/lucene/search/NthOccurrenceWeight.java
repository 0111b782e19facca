// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.match.QueryTerms;
import dev.succinct.lucene.match.SegmentTerms;
import dev.succinct.lucene.match.TermPositions;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.jspecify.annotations.Nullable;

/** The weight of an {@link NthOccurrenceQuery}. */
final class NthOccurrenceWeight extends ConstantScoreWeight {
  private final NthOccurrenceQuery query;
  private final QueryTerms term;
  private final ScoreMode scoreMode;

  NthOccurrenceWeight(NthOccurrenceQuery query, ScoreMode scoreMode, float boost) {
    super(query, boost);
    this.query = query;
    this.term = new QueryTerms(query.getTerm());
    this.scoreMode = scoreMode;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    SegmentTerms segment = term.in(context, query);
    if (segment == null) {
      return null;
    }
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        return new ConstantScoreScorer(
            score(), scoreMode, matcher(TermPositions.open(segment, false)));
      }

      @Override
      public long cost() {
        return segment.minDocFreq();
      }
    };
  }

  private TwoPhaseIterator matcher(TermPositions positions) {
    return new TwoPhaseIterator(positions.postings()) {
      @Override
      public boolean matches() throws IOException {
        int k = TermPositions.occurrence(query.getN(), positions.postings().freq());
        return k > 0 && positions.liesIn(k, query.getFrom(), query.getTo());
      }

      @Override
      public float matchCost() {
        return positions.cost();
      }
    };
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext context, int doc) throws IOException {
    SegmentTerms whole = term.in(Highlighting.whole(context), query);
    PostingsEnum postings = whole == null ? null : whole.postings(0, PostingsEnum.POSITIONS);
    if (postings == null || postings.advance(doc) != doc) {
      return null;
    }
    int wanted = TermPositions.occurrence(query.getN(), postings.freq());
    int position = position(postings, wanted);
    return position >= query.getFrom() && position < query.getTo()
        ? TermMatches.of(query, term, context, doc, (k, at) -> k == wanted && at == position)
        : null;
  }

  /** Returns the position of the k-th occurrence, or -1 unless k is positive. */
  private static int position(PostingsEnum postings, int k) throws IOException {
    int position = -1;
    for (int read = 0; read < k; read++) {
      position = postings.nextPosition();
    }
    return position;
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return true;
  }
}
