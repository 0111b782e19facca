// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.OwnPostingsEnum;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Takes candidates from the postings that a {@link PhrasePlan} chose, and searches their tokens:
 * one document at a time, or a block of the {@link #lead}'s postings at a time. A sloppy phrase
 * counts 1 where it matches, and works its frequency out only when asked.
 */
public final class SequencePhraseCounter extends PhraseCounter {
  /** Lucene hands over the frequencies of a block as floats. */
  private static final int EXACT_AS_FLOAT = 1 << 24;

  private final PhraseShape shape;
  private final SegmentTerms terms;
  private final FieldCursor field;
  private final PhrasePlan plan;
  private final Progress progress;

  /** The postings of the anchor, if they are among those opened. */
  private final @Nullable PostingsEnum anchor;

  /** Made for the first candidate, since the symbol of a rare term costs a dictionary seek. */
  private @Nullable CompiledPhrase compiled;

  private @Nullable PhraseOccurrences occurrences;
  private @Nullable PhraseBatch batch;
  private @Nullable SloppyFrequency lucenes;

  SequencePhraseCounter(
      PhraseShape shape,
      SegmentTerms terms,
      PhrasePlan plan,
      boolean withImpacts,
      Progress progress)
      throws IOException {
    super(terms, plan.intersected, PostingsEnum.FREQS, withImpacts);
    this.shape = shape;
    this.terms = terms;
    this.field = terms.openSequence();
    this.plan = plan;
    this.progress = progress;
    PostingsEnum found = null;
    for (int k = 0; k < postings.length; k++) {
      found = plan.intersected[k] == plan.byTokens[0] ? postings[k] : found;
    }
    if (plan.sieves && found instanceof OwnPostingsEnum own) {
      own.narrow(new AnchorSieve(compiled(), progress));
      found = null;
    }
    anchor = found;
  }

  static SequencePhraseCounter open(
      PhraseShape shape,
      SegmentTerms terms,
      long leadCost,
      boolean inBulk,
      boolean withImpacts,
      Progress progress)
      throws IOException {
    FieldCursor field = terms.openSequence();
    PhrasePlan plan = new PhrasePlan(shape, terms, field, leadCost, inBulk);
    return new SequencePhraseCounter(shape, terms, plan, withImpacts, progress);
  }

  CompiledPhrase compiled() throws IOException {
    if (compiled == null) {
      SymbolSet[] symbols = new SymbolSet[shape.slots.length];
      for (int slot = 0; slot < symbols.length; slot++) {
        symbols[slot] = terms.symbols(slot);
      }
      compiled = new CompiledPhrase(shape, symbols, plan.byTokens, field);
    }
    return compiled;
  }

  /** Returns the matches of a document, in which the anchor occurs so often, if that is known. */
  PhraseOccurrences occurrences(int doc, int anchorFrequency) throws IOException {
    if (occurrences == null) {
      occurrences = new PhraseOccurrences(compiled());
    }
    progress.visited(occurrences.reset(doc, anchorFrequency));
    return occurrences;
  }

  PhraseBatch batch() throws IOException {
    if (batch == null) {
      batch = new PhraseBatch(compiled(), progress);
    }
    return batch;
  }

  private SloppyFrequency lucenes() throws IOException {
    if (lucenes == null) {
      lucenes = new SloppyFrequency(shape, compiled(), terms.leaf());
    }
    return lucenes;
  }

  @Override
  public float frequencyPerToken() {
    return shape.frequencyPerToken(field.maxStack());
  }

  @Override
  public boolean mayReach(int minCount) throws IOException {
    return minBound(minCount) == 1 || bound() >= minCount;
  }

  /** Returns the frequency that each slot has at least, where the phrase has {@code minCount}. */
  public int minBound(int minCount) {
    // A term that is repeated at one position can make a phrase more frequent than its others.
    return field.maxStack() == 1 ? minCount : 1;
  }

  @Override
  public int count(int limit) throws IOException {
    int doc = postings[0].docID();
    PhraseOccurrences search =
        occurrences(doc, anchor == null ? SequenceCursor.UNKNOWN : anchor.freq());
    return shape.isExact() ? search.count(limit) : settle(doc, search.count(1));
  }

  /** Two slots that share a term must not share its token, and that is for Lucene to judge. */
  private int settle(int doc, int sloppyMatches) throws IOException {
    return sloppyMatches > 0 && (!shape.hasRepeats() || lucenes().matches(doc)) ? 1 : 0;
  }

  @Override
  public float frequency(int doc, int count) throws IOException {
    if (shape.isExact()) {
      return super.frequency(doc, count);
    } else if (shape.hasRepeats()) {
      return lucenes().frequency(doc);
    }
    float frequency = 0;
    for (PhraseOccurrences search = occurrences(doc, SequenceCursor.UNKNOWN); search.next() > 0; ) {
      int length = compiled().lengthOfLastMatch(search.anchor());
      if (length < 0) {
        return lucenes().frequency(doc);
      }
      frequency += 1f / (1f + length);
    }
    return frequency;
  }

  /** Returns the rarest slot's postings, for a caller that takes them in blocks. */
  public PostingsEnum lead() {
    return postings[0];
  }

  /** Decides whether a document is worth searching, given a bound on its count. */
  @FunctionalInterface
  public interface Worth {
    /** Tests the k-th document of a block, which will be the {@code kept}-th if it is. */
    boolean test(int k, int kept, int bound) throws IOException;
  }

  /**
   * Drops the documents of a block of the {@link #lead} that lack another of the plan's slots or
   * are not worth it, and counts the phrase in the rest.
   *
   * @param worth is asked only if the plan has other slots
   * @param counts receives each count, or any number from {@code limit} up if it is that high
   */
  public void count(DocAndFloatFeatureBuffer block, Worth worth, int limit, int[] counts)
      throws IOException {
    count(block, worth, limit, counts, false);
  }

  void count(DocAndFloatFeatureBuffer block, Worth worth, int limit, int[] counts, boolean keep)
      throws IOException {
    if (postings.length > 1) {
      intersect(block, worth, counts);
    } else {
      for (int k = 0; k < block.size; k++) {
        counts[k] = anchorFrequency(block.features[k]);
      }
    }
    if (block.size > 0) {
      batch().count(block.docs, counts, block.size, shape.isExact() ? limit : 1, keep);
    }
    for (int k = 0; !shape.isExact() && k < block.size; k++) {
      counts[k] = settle(block.docs[k], counts[k]);
    }
  }

  private void intersect(DocAndFloatFeatureBuffer block, Worth worth, int[] anchorFrequencies)
      throws IOException {
    int kept = 0;
    for (int k = 0; k < block.size; k++) {
      int doc = block.docs[k];
      int bound = boundWithOthers(doc, (int) block.features[k]);
      if (bound > 0 && worth.test(k, kept, bound)) {
        block.docs[kept] = doc;
        anchorFrequencies[kept++] =
            anchor == null || anchor.equals(lead())
                ? anchorFrequency(block.features[k])
                : anchor.freq();
      }
    }
    block.size = kept;
  }

  private int anchorFrequency(float leadFreq) {
    return lead().equals(anchor) && leadFreq < EXACT_AS_FLOAT
        ? (int) leadFreq
        : SequenceCursor.UNKNOWN;
  }

  /** Moves the other slots to a document, and returns the least frequency of any in it. */
  private int boundWithOthers(int doc, int leadFreq) throws IOException {
    int bound = leadFreq;
    for (int k = 1; k < postings.length; k++) {
      PostingsEnum other = postings[k];
      if ((other.docID() < doc ? other.advance(doc) : other.docID()) != doc) {
        return 0;
      }
      bound = bound > 1 ? Math.min(bound, other.freq()) : bound;
    }
    return bound;
  }

  @Override
  public float matchCost() {
    return plan.searchCost;
  }
}
