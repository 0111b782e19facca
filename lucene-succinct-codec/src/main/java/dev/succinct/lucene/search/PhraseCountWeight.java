// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.search.segment.OccurrenceCounter;
import dev.succinct.lucene.search.segment.Phrase;
import dev.succinct.lucene.search.segment.SegmentTerms;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** The weight of a {@link PhraseCountQuery}, and of a {@link SequencePhraseQuery}: any count. */
final class PhraseCountWeight extends CountWeight {
  /** Lucene adds up a phrase's frequency in a float, which stops growing here. */
  private static final int MAX_FREQ = 1 << 24;

  private final Phrase phrase;
  private final IndexSearcher searcher;
  private final float boost;
  private @Nullable Weight originalWeight;

  PhraseCountWeight(
      Query query,
      Phrase phrase,
      int minCount,
      int maxCount,
      IndexSearcher searcher,
      ScoreMode scoreMode,
      float boost)
      throws IOException {
    super(query, phrase.query().getTerms(), minCount, maxCount, searcher, scoreMode, boost);
    this.phrase = phrase;
    this.searcher = searcher;
    this.boost = boost;
  }

  /** Made on demand, since it looks the terms up again. */
  private synchronized Weight originalWeight() throws IOException {
    if (originalWeight == null) {
      originalWeight = phrase.query().createWeight(searcher, scoreMode, boost);
    }
    return originalWeight;
  }

  @Override
  @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context, SegmentTerms segment)
      throws IOException {
    return !segment.hasSequence() && minCount == 1 && maxCount == Integer.MAX_VALUE
        ? originalWeight().scorerSupplier(context)
        : super.scorerSupplier(context, segment);
  }

  @Override
  OccurrenceCounter counter(SegmentTerms segment, ScoreMode mode, long leadCost)
      throws IOException {
    return phrase.counter(segment, mode, leadCost, false);
  }

  @Override
  OccurrenceCounter bulkCounter(SegmentTerms segment) throws IOException {
    return phrase.counter(segment, scoreMode, Long.MAX_VALUE, true);
  }

  @Override
  float freq(int count) {
    return Math.min(count, MAX_FREQ);
  }

  @Override
  String freqName() {
    return "phraseFreq";
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext context, int doc) throws IOException {
    return isMatch(context, doc) ? originalWeight().matches(context, doc) : null;
  }
}
