// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.search.segment.SequencePhraseCounter;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.MaxScoreCache;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Scores a phrase that is the whole query, a block of the rarest term's postings at a time. Each
 * step runs over the whole block: drop deleted documents, those that cannot compete and those that
 * lack another term; count the phrase in the rest; collect. It prunes as {@link CountScorer} does.
 */
final class PhraseBulkScorer extends BulkScorer {
  private final CountWeight weight;
  private final SequencePhraseCounter counter;
  private final PostingsEnum lead;
  private final @Nullable NumericDocValues normValues;
  private final @Nullable MaxScoreCache maxScores;
  private final Similarity.BulkSimScorer bulkSimilarity;
  private final DocAndFloatFeatureBuffer block = new DocAndFloatFeatureBuffer();
  private final Current current = new Current();
  private long[] norms = new long[0];
  private float[] bounds = new float[0];
  private int[] counts = new int[0];

  /** The document that is being collected. */
  private final class Current extends Scorable {
    int index;
    float minScore;

    @Override
    public float score() {
      return weight.similarity.score(weight.freq(counts[index]), norms[index]);
    }

    @Override
    public void setMinCompetitiveScore(float score) {
      minScore = maxScores == null ? 0 : score;
    }
  }

  PhraseBulkScorer(
      CountWeight weight, SequencePhraseCounter counter, @Nullable NumericDocValues norms) {
    this.weight = weight;
    this.counter = counter;
    this.normValues = norms;
    lead = counter.lead();
    maxScores =
        weight.scoreMode == ScoreMode.TOP_SCORES
            ? new MaxScoreCache(counter.impacts(), weight.capped())
            : null;
    bulkSimilarity = weight.capped().asBulkSimScorer();
  }

  @Override
  public int score(LeafCollector collector, @Nullable Bits acceptDocs, int min, int max)
      throws IOException {
    collector.setScorer(current);
    if (lead.docID() < min) {
      lead.advance(min);
    }
    while (lead.docID() < max) {
      if (skipBlock()) {
        continue;
      }
      lead.nextPostings(max, block);
      if (acceptDocs != null) {
        block.apply(acceptDocs);
      }
      if (select() > 0) {
        counter.count(block.docs, counts, block.size, weight.limit());
        collect(collector);
      }
    }
    return lead.docID();
  }

  private boolean skipBlock() throws IOException {
    if (maxScores == null || current.minScore == 0) {
      return false;
    }
    int last = maxScores.advanceShallow(lead.docID());
    if (maxScores.getMaxScore(last) >= current.minScore) {
      return false;
    }
    lead.advance(last == DocIdSetIterator.NO_MORE_DOCS ? last : last + 1);
    return true;
  }

  /** Keeps the documents of the block that are worth searching, and returns their number. */
  private int select() throws IOException {
    int size = block.size;
    int[] docs = block.docs;
    norms = ArrayUtil.growNoCopy(norms, size);
    counts = ArrayUtil.growNoCopy(counts, size);
    if (normValues == null) {
      Arrays.fill(norms, 0, size, 1);
    } else {
      normValues.longValues(size, docs, norms, 1);
    }
    float minScore = current.minScore;
    int minBound = counter.minBound(weight.minCount);
    if (minScore > 0 || minBound > 1) {
      bounds = ArrayUtil.grow(bounds, size);
      bulkSimilarity.score(size, block.features, norms, bounds);
      int kept = 0;
      for (int k = 0; k < size; k++) {
        docs[kept] = docs[k];
        norms[kept] = norms[k];
        block.features[kept] = block.features[k];
        kept += (bounds[k] >= minScore ? 1 : 0) & (block.features[k] >= minBound ? 1 : 0);
      }
      size = kept;
    }
    if (counter.leadIsAlone()) {
      // Short documents are scanned whatever the frequency, and long ones go by the mean.
      Arrays.fill(counts, 0, size, SequenceCursor.UNKNOWN);
      block.size = size;
      return size;
    }
    int kept = 0;
    for (int k = 0; k < size; k++) {
      int leadFreq = (int) block.features[k];
      int bound = counter.boundWithOthers(docs[k], leadFreq);
      if (bound >= minBound
          && (bound == leadFreq
              || minScore == 0
              || weight.similarity.score(bound, norms[k]) >= minScore)) {
        docs[kept] = docs[k];
        norms[kept] = norms[k];
        counts[kept++] = counter.anchorFrequency(leadFreq);
      }
    }
    block.size = kept;
    return kept;
  }

  private void collect(LeafCollector collector) throws IOException {
    for (int k = 0; k < block.size; k++) {
      if (counts[k] >= weight.minCount && counts[k] <= weight.maxCount) {
        current.index = k;
        collector.collect(block.docs[k]);
      }
    }
  }

  @Override
  public long cost() {
    return lead.cost();
  }
}
