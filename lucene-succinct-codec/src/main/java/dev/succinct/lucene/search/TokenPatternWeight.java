// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.match.Progress;
import dev.succinct.lucene.match.Spans;
import dev.succinct.lucene.match.patterns.CompiledPattern;
import dev.succinct.lucene.match.patterns.PatternPlan;
import dev.succinct.lucene.match.patterns.PatternSpans;
import dev.succinct.lucene.match.patterns.SegmentLayers;
import java.io.IOException;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** The weight of a {@link TokenPatternQuery}. */
final class TokenPatternWeight extends Weight {
  /** What it takes to search a document, in Lucene's simple operations. */
  private static final float MATCH_COST = 500;

  private final String field;
  private final CompiledPattern pattern;
  private final @Nullable QueryTimeout timeout;
  private final boolean needsScores;
  private final float boost;

  TokenPatternWeight(
      TokenPatternQuery query,
      CompiledPattern pattern,
      @Nullable QueryTimeout timeout,
      ScoreMode scoreMode,
      float boost) {
    super(query);
    this.field = query.getField();
    this.pattern = pattern;
    this.timeout = timeout;
    this.needsScores = scoreMode.needsScores();
    this.boost = boost;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    Watch watch = new Watch(context.reader());
    PatternPlan plan = pattern.plan(new SegmentLayers(context.reader(), field, watch));
    if (plan == null) {
      return null;
    }
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        return new PatternScorer(plan.spans(null), plan.cost(), watch);
      }

      @Override
      public long cost() {
        return plan.cost();
      }
    };
  }

  /** Returns the matches on a document, or null if it has none. */
  private @Nullable Spans spansOn(LeafReader reader, int doc) throws IOException {
    PatternPlan plan = pattern.plan(new SegmentLayers(reader, field, new Watch(reader)));
    if (plan == null) {
      return null;
    }
    Spans spans = plan.spans(null);
    spans.moveTo(doc);
    boolean any = spans.next();
    spans.moveTo(doc);
    return any ? spans : null;
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext context, int doc) throws IOException {
    LeafReader whole = Highlighting.whole(context).reader();
    return MatchesUtils.forField(
        field,
        () -> {
          Spans spans = spansOn(whole, doc);
          return spans == null
              ? null
              : new PatternMatches(getQuery(), spans, context.reader(), whole, field, doc);
        });
  }

  @Override
  public Explanation explain(LeafReaderContext context, int doc) throws IOException {
    Spans spans = spansOn(context.reader(), doc);
    if (spans == null) {
      return Explanation.noMatch("no match of " + getQuery());
    }
    long count = spans.count();
    return Explanation.match(
        boost * count,
        "weight(" + getQuery() + " in " + doc + "), product of:",
        Explanation.match(boost, "boost"),
        Explanation.match(count, "number of matches"));
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return true;
  }

  /** Checks the time-outs of the reader and the searcher, which no scan of a sequence meets. */
  private final class Watch implements Progress {
    private static final int INTERVAL = 1 << 18;

    /** The checks that a document may outlast a searcher's time-out by. */
    private static final int GRACE = 64;

    private final LeafReader reader;
    private long untilCheck = INTERVAL;
    int overdue;

    Watch(LeafReader reader) {
      this.reader = reader;
    }

    @Override
    public void visited(long tokens) throws IOException {
      untilCheck -= tokens;
      if (untilCheck < 0) {
        untilCheck = INTERVAL;
        Terms.getTerms(reader, field).iterator(); // where an ExitableDirectoryReader checks
        if (timeout != null && timeout.shouldExit() && ++overdue > GRACE) {
          throw new ExitableDirectoryReader.ExitingReaderException(
              getQuery() + " was stopped by its time-out: " + timeout);
        }
      }
    }
  }

  /** Finds the documents that have an anchor first, and runs the pattern as a second phase. */
  private final class PatternScorer extends Scorer {
    private final PatternSpans spans;
    private final TwoPhaseIterator twoPhase;

    PatternScorer(PatternSpans spans, long cost, Watch watch) {
      this.spans = spans;
      twoPhase =
          new TwoPhaseIterator(new Candidates(spans, cost)) {
            @Override
            public boolean matches() throws IOException {
              watch.overdue = 0;
              return spans.matches(docID());
            }

            @Override
            public float matchCost() {
              return MATCH_COST;
            }
          };
    }

    @Override
    public int docID() {
      return twoPhase.approximation().docID();
    }

    @Override
    public float score() throws IOException {
      return needsScores ? boost * spans.count() : boost;
    }

    @Override
    public float getMaxScore(int upTo) {
      return Float.POSITIVE_INFINITY;
    }

    @Override
    public TwoPhaseIterator twoPhaseIterator() {
      return twoPhase;
    }

    @Override
    public DocIdSetIterator iterator() {
      return TwoPhaseIterator.asDocIdSetIterator(twoPhase);
    }
  }

  private static final class Candidates extends DocIdSetIterator {
    private final PatternSpans spans;
    private final long cost;
    private int doc = -1;

    Candidates(PatternSpans spans, long cost) {
      this.spans = spans;
      this.cost = cost;
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      return advance(doc + 1);
    }

    @Override
    public int advance(int target) throws IOException {
      doc = spans.candidate(target);
      return doc;
    }

    @Override
    public long cost() {
      return cost;
    }
  }
}
