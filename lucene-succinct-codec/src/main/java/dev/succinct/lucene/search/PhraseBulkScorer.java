// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.match.SequencePhraseCounter;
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
  private final Similarity.SimScorer bounding;
  private final Similarity.BulkSimScorer bulkSimilarity;
  private final DocAndFloatFeatureBuffer block = new DocAndFloatFeatureBuffer();
  private final int minBound;
  private final SequencePhraseCounter.Worth worth = this::isWorthSearching;
  private final Current current = new Current();
  private long[] norms = new long[0];
  private float[] bounds = new float[0];
  private int[] counts = new int[0];

  /** The document that is being collected. */
  private final class Current extends Scorable {
    int index;
    float minScore;

    @Override
    public float score() throws IOException {
      float frequency = counter.frequency(block.docs[index], counts[index]);
      return weight.similarity.score(frequency, norms[index]);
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
    minBound = counter.minBound(weight.minCount);
    bounding = weight.bounding(counter);
    maxScores =
        weight.scoreMode == ScoreMode.TOP_SCORES
            ? new MaxScoreCache(counter.impacts(), bounding)
            : null;
    bulkSimilarity = bounding.asBulkSimScorer();
  }

  @Override
  public int score(LeafCollector collector, @Nullable Bits acceptDocs, int min, int max)
      throws IOException {
    collector.setScorer(current);
    while (true) {
      for (; current.index < block.size; current.index++) {
        int doc = block.docs[current.index];
        int count = counts[current.index];
        if (count >= weight.minCount && count <= weight.maxCount && doc >= min) {
          if (doc >= max) {
            return doc;
          } else if (acceptDocs == null || acceptDocs.get(doc)) {
            collector.collect(doc);
          }
        }
      }
      if ((lead.docID() < min ? lead.advance(min) : lead.docID()) >= max) {
        return lead.docID();
      } else if (!skipBlock()) {
        searchBlock(acceptDocs, max);
      }
    }
  }

  /** Goes on past {@code max}, since a prohibited clause asks for a few documents at a time. */
  private void searchBlock(@Nullable Bits acceptDocs, int max) throws IOException {
    lead.nextPostings(DocIdSetIterator.NO_MORE_DOCS, block);
    if (acceptDocs != null && block.size > 0 && block.docs[block.size - 1] < max) {
      block.apply(acceptDocs);
    }
    select();
    counter.count(block, worth, weight.limit(), counts);
    current.index = 0;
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

  /** Keeps the documents of the block that the lead's frequency leaves worth searching. */
  private void select() throws IOException {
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
      block.size = kept;
    }
  }

  private boolean isWorthSearching(int k, int kept, int bound) {
    norms[kept] = norms[k];
    return bound >= minBound
        && (current.minScore == 0
            || bound == (int) block.features[k]
            || bounding.score((float) bound, norms[k]) >= current.minScore);
  }

  @Override
  public long cost() {
    return lead.cost();
  }
}
