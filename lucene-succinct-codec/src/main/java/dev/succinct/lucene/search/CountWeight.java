// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.match.OccurrenceCounter;
import dev.succinct.lucene.match.QueryTerms;
import dev.succinct.lucene.match.SegmentTerms;
import dev.succinct.lucene.match.SequencePhraseCounter;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.similarities.Similarity;
import org.jspecify.annotations.Nullable;

/** The weight of a query that counts something in each document and scores it as a frequency. */
abstract class CountWeight extends Weight {
  private static final Similarity.SimScorer UNSCORED =
      new Similarity.SimScorer() {
        @Override
        public float score(float freq, long norm) {
          return 1;
        }
      };

  /** Fewer candidates than this do not repay the buffers of a bulk scorer. */
  private static final int MIN_BULK = 8;

  final QueryTerms terms;
  final ScoreMode scoreMode;
  final Similarity.SimScorer similarity;
  final int minCount;
  final int maxCount;
  private final Class<?> similarityClass;

  CountWeight(
      Query query,
      Term[][] slots,
      int minCount,
      int maxCount,
      IndexSearcher searcher,
      ScoreMode scoreMode,
      float boost)
      throws IOException {
    super(query);
    this.minCount = minCount;
    this.maxCount = maxCount;
    this.scoreMode = scoreMode;
    terms = scoreMode.needsScores() ? new QueryTerms(searcher, slots) : new QueryTerms(slots);
    TermStatistics[] statistics = terms.statistics(searcher);
    similarityClass = searcher.getSimilarity().getClass();
    similarity =
        statistics.length == 0
            ? UNSCORED
            : searcher
                .getSimilarity()
                .scorer(boost, searcher.collectionStatistics(terms.field()), statistics);
  }

  /** Opens a counter that will be asked about at most {@code leadCost} documents. */
  abstract OccurrenceCounter counter(SegmentTerms segment, ScoreMode mode, long leadCost)
      throws IOException;

  /** Returns where counting may stop, since more would change neither the match nor the score. */
  final int limit() {
    if (maxCount < Integer.MAX_VALUE) {
      return maxCount + 1;
    }
    return scoreMode.needsScores() ? Integer.MAX_VALUE : minCount;
  }

  /** Returns a similarity that bounds a document's score, given the frequency of one term. */
  final Similarity.SimScorer bounding(OccurrenceCounter counter) {
    float perToken = counter.frequencyPerToken();
    if (maxCount == Integer.MAX_VALUE && perToken == 1) {
      return similarity;
    }
    return new Similarity.SimScorer() {
      @Override
      public float score(float freq, long norm) {
        return similarity.score(Math.min(freq * perToken, (float) maxCount), norm);
      }
    };
  }

  /** Returns what explanations call the frequency. */
  abstract String freqName();

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    SegmentTerms segment = terms.in(context, getQuery());
    return segment == null ? null : scorerSupplier(context, segment);
  }

  /** Supplies scorers for a segment that has a term of each slot. */
  @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context, SegmentTerms segment)
      throws IOException {
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        OccurrenceCounter counter = counter(segment, scoreMode, leadCost);
        return new CountScorer(CountWeight.this, counter, norms(context));
      }

      @Override
      public BulkScorer bulkScorer() throws IOException {

        // When sorting by a field, the collector skips documents, which takes an iterator.
        boolean skips = !scoreMode.isExhaustive() && scoreMode != ScoreMode.TOP_SCORES;
        boolean inBulk = !skips && cost() >= MIN_BULK;
        OccurrenceCounter counter = counter(segment, scoreMode, Long.MAX_VALUE);
        return counter instanceof SequencePhraseCounter phrase && inBulk
            ? new PhraseBulkScorer(CountWeight.this, phrase, norms(context))
            : new DefaultBulkScorer(new CountScorer(CountWeight.this, counter, norms(context)));
      }

      @Override
      public long cost() {
        return segment.minDocFreq();
      }
    };
  }

  private @Nullable NumericDocValues norms(LeafReaderContext context) throws IOException {
    return scoreMode.needsScores() ? context.reader().getNormValues(terms.field()) : null;
  }

  static long norm(@Nullable NumericDocValues norms, int doc) throws IOException {
    return norms != null && norms.advanceExact(doc) ? norms.longValue() : 1;
  }

  /** Returns a counter that stands on a document, or null if that is no candidate. */
  private @Nullable OccurrenceCounter counterOn(LeafReaderContext context, int doc)
      throws IOException {
    SegmentTerms segment = terms.in(context, getQuery());
    OccurrenceCounter counter = segment == null ? null : counter(segment, ScoreMode.COMPLETE, 1);
    return counter != null && counter.candidates().advance(doc) == doc ? counter : null;
  }

  final boolean isMatch(LeafReaderContext context, int doc) throws IOException {
    OccurrenceCounter counter = counterOn(context, doc);
    int count = counter == null ? 0 : counter.count(Integer.MAX_VALUE);
    return count >= minCount && count <= maxCount;
  }

  @Override
  public Explanation explain(LeafReaderContext context, int doc) throws IOException {
    OccurrenceCounter counter = counterOn(context, doc);
    int count = counter == null ? 0 : counter.count(Integer.MAX_VALUE);
    if (counter == null || count < minCount || count > maxCount) {
      return Explanation.noMatch(
          "count "
              + count
              + " is outside "
              + Ranges.counts(minCount, maxCount)
              + " for "
              + getQuery());
    }
    float freq = counter.frequency(doc, count);
    Explanation score =
        similarity.explain(
            Explanation.match(freq, freqName() + "=" + freq), norm(norms(context), doc));
    String name = similarityClass.getSimpleName();
    return Explanation.match(
        score.getValue(),
        "weight(" + getQuery() + " in " + doc + ") [" + name + "], result of:",
        score);
  }

  @Override
  public final boolean isCacheable(LeafReaderContext context) {
    return true;
  }
}
