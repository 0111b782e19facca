// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import java.io.IOException;
import org.apache.lucene.index.FreqAndNormBuffer;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.ImpactsSource;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.AbstractDocIdSetIterator;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/** Counts a phrase by an {@link AnchorScan}, so its candidates are the documents with a match. */
final class ScanningPhraseCounter extends AbstractDocIdSetIterator implements OccurrenceCounter {
  /** The anchor's impacts are opened only if it has so many documents that skipping may pay. */
  private static final int MIN_DOCUMENTS_FOR_IMPACTS = 4 * Costs.POSTINGS_BLOCK;

  private final SegmentPhrase phrase;
  private final int anchor;
  private final AnchorScan scan;
  private @Nullable ImpactsSource impacts;

  /** The current document's matches, or 0 until they are counted. */
  private int matches;

  /** Creates a counter for which so many matches in a document are enough. */
  ScanningPhraseCounter(SegmentPhrase phrase, int limit) throws IOException {
    this.phrase = phrase;
    anchor = phrase.plan.byTokens[0];
    scan = new AnchorScan(phrase.compiled(), limit, phrase.progress);
  }

  @Override
  public DocIdSetIterator candidates() {
    return this;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    phrase.field.ensureOpen();
    matches = 0;
    doc = scan.advance(target);
    return doc;
  }

  @Override
  public long cost() {
    return phrase.terms.minDocFreq();
  }

  @Override
  public ImpactsSource impacts() throws IOException {
    if (impacts == null) {
      impacts =
          phrase.terms.docFreq(anchor) >= MIN_DOCUMENTS_FOR_IMPACTS
              ? (ImpactsSource) phrase.terms.postings(anchor, PostingsEnum.FREQS, true)
              : new OneImpact(phrase.terms.totalTermFreq(anchor));
    }
    return impacts;
  }

  @Override
  public int bound() throws IOException {
    if (matches == 0) {
      matches = (int) scan.count(doc);
    }
    return matches;
  }

  @Override
  public float frequencyPerToken() {
    return phrase.frequencyPerToken();
  }

  @Override
  public boolean mayReach(int minCount) {
    return true;
  }

  @Override
  public int count(int limit) throws IOException {
    return phrase.count(doc, bound());
  }

  @Override
  public float frequency(int document, int count) throws IOException {
    return phrase.frequency(document, count);
  }

  @Override
  public float matchCost() {
    return phrase.shape.hasRepeats() ? phrase.plan.searchCost : 1;
  }

  /** One bound for a whole segment: all tokens of a term, in the shortest document. */
  private static final class OneImpact extends Impacts implements ImpactsSource {
    private final FreqAndNormBuffer impact = new FreqAndNormBuffer();

    OneImpact(long tokens) {
      impact.add((int) Math.min(tokens, Integer.MAX_VALUE), 1);
    }

    @Override
    public void advanceShallow(int target) {}

    @Override
    public Impacts getImpacts() {
      return this;
    }

    @Override
    public int numLevels() {
      return 1;
    }

    @Override
    public int getDocIdUpTo(int level) {
      return NO_MORE_DOCS;
    }

    @Override
    public FreqAndNormBuffer getImpacts(int level) {
      return impact;
    }
  }
}
