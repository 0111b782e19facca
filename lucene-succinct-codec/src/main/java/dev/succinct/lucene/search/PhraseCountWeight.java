// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.codec.field.SuccinctTerms;
import dev.succinct.lucene.match.OccurrenceCounter;
import dev.succinct.lucene.match.PhraseShape;
import dev.succinct.lucene.match.SegmentTerms;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** The weight of a {@link PhraseCountQuery}, and of a swapped phrase, which takes any count. */
final class PhraseCountWeight extends CountWeight {
  private final Query original;
  private final PhraseShape phrase;
  private final IndexSearcher searcher;
  private final float boost;
  private @Nullable Weight originalWeight;

  /** Runs {@code query} in place of Lucene's {@code original}, which has the given shape. */
  PhraseCountWeight(
      Query query,
      Query original,
      PhraseShape phrase,
      int minCount,
      int maxCount,
      IndexSearcher searcher,
      ScoreMode scoreMode,
      float boost)
      throws IOException {
    super(query, phrase.slots(), minCount, maxCount, searcher, scoreMode, boost);
    this.original = original;
    this.phrase = phrase;
    this.searcher = searcher;
    this.boost = boost;
  }

  /** Returns the shape of a query, and refuses one that is not rewritten, as Lucene does. */
  static PhraseShape shapeOf(PhraseQuery query) {
    if (query.getTerms().length < 2 || query.getPositions()[0] != 0) {
      throw new IllegalStateException("the phrase " + query + " must be rewritten first");
    }
    return PhraseShape.of(query);
  }

  /** Highlighters rewrite against an index of their own, and so get the phrase that they know. */
  static boolean hasSequence(IndexSearcher searcher, String field) throws IOException {
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      if (SuccinctTerms.find(leaf.reader(), field) != null) {
        return true;
      }
    }
    return false;
  }

  private boolean runsOriginal(@Nullable SegmentTerms segment) throws IOException {
    return minCount == 1
        && maxCount == Integer.MAX_VALUE
        && segment != null
        && !phrase.suits(segment);
  }

  /** Made on demand, since it looks the terms up again. */
  private synchronized Weight originalWeight() throws IOException {
    if (originalWeight == null) {
      originalWeight = original.createWeight(searcher, scoreMode, boost);
    }
    return originalWeight;
  }

  @Override
  @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context, SegmentTerms segment)
      throws IOException {
    return runsOriginal(segment)
        ? originalWeight().scorerSupplier(context)
        : super.scorerSupplier(context, segment);
  }

  @Override
  OccurrenceCounter counter(SegmentTerms segment, ScoreMode mode, long leadCost)
      throws IOException {
    // An explanation tells the whole count.
    return phrase.counter(
        segment, mode, mode.needsScores() ? Integer.MAX_VALUE : limit(), leadCost);
  }

  @Override
  String freqName() {
    return "phraseFreq";
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext context, int doc) throws IOException {
    return runsOriginal(terms.in(context, getQuery())) || isMatch(Highlighting.whole(context), doc)
        ? originalWeight().matches(context, doc)
        : null;
  }

  @Override
  public Explanation explain(LeafReaderContext context, int doc) throws IOException {
    return runsOriginal(terms.in(context, getQuery()))
        ? originalWeight().explain(context, doc)
        : super.explain(context, doc);
  }
}
