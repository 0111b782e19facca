// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * A phrase as every segment sees it: <em>slots</em>, each with a position and the terms that may
 * stand there, and a slop. Slots are numbered as in the query. Immutable.
 */
public final class PhraseShape {
  /** The highest slop that the sequence is searched for: a slot's places must fit a word. */
  public static final int MAX_SLOP = 31;

  /** Leaves room for the errors of a sum of floats. */
  private static final float ROUNDING = 1.01f;

  final Term[][] slots;
  final int[] positions;
  final int slop;

  /** The slot whose tokens Lucene counts as the matches of an exact phrase. */
  final int first;

  /** The number of terms that stand in several slots, and whether a slot has one twice. */
  private final int repeats;

  private final boolean listsATermTwice;

  private PhraseShape(Term[][] slots, int[] positions, int slop) {
    this.slots = slots;
    this.positions = positions;
    this.slop = slop;
    Map<Term, Integer> lastSlot = new HashMap<>();
    Map<Term, Integer> repeated = new HashMap<>();
    boolean twice = false;
    int lowest = 0;
    for (int k = 0; k < slots.length; k++) {
      // An exact phrase of single terms has no use for these, and may take only a microsecond.
      for (int n = 0; n < slots[k].length && (slop > 0 || slots[k].length > 1); n++) {
        Integer before = lastSlot.put(slots[k][n], k);
        if (before != null) {
          repeated.put(slots[k][n], k);
          twice |= before == k;
        }
      }
      lowest = k > 0 && compare(k, lowest) < 0 ? k : lowest;
    }
    first = lowest;
    repeats = repeated.size();
    listsATermTwice = twice;
  }

  /** The order of {@code PhraseQuery.PostingsAndFreq}. */
  private int compare(int a, int b) {
    int order = Integer.compare(positions[a], positions[b]);
    order = order != 0 ? order : Integer.compare(slots[a].length, slots[b].length);
    return order != 0 ? order : Arrays.compare(sorted(slots[a]), sorted(slots[b]));
  }

  private static Term[] sorted(Term[] terms) {
    return Arrays.stream(terms).sorted(Comparator.naturalOrder()).toArray(Term[]::new);
  }

  /** Returns the shape of a query that has a term. */
  public static PhraseShape of(PhraseQuery query) {
    Term[] terms = query.getTerms();
    Term[][] slots = new Term[terms.length][];
    Arrays.setAll(slots, k -> new Term[] {terms[k]});
    return new PhraseShape(slots, query.getPositions(), query.getSlop());
  }

  /** Returns the shape of a query that has a slot. */
  public static PhraseShape of(MultiPhraseQuery query) {
    return new PhraseShape(query.getTermArrays(), query.getPositions(), query.getSlop());
  }

  /** Returns the terms of each slot, in an array that must not be changed. */
  public Term[][] slots() {
    return slots;
  }

  /** Returns whether the phrase has no slop. */
  public boolean isExact() {
    return slop == 0;
  }

  /** Returns whether a sloppy phrase has a term in several slots. */
  boolean hasRepeats() {
    return repeats > 0;
  }

  /** Returns the number of positions from the first slot through the last. */
  int length() {
    return Arrays.stream(positions).max().orElseThrow() - positions[first] + 1;
  }

  /**
   * Returns the most that the phrase's frequency can be, for each token of any one slot.
   *
   * <p>An exact phrase matches once for each alternative that is stacked at its start. In a sloppy
   * one, Lucene's matcher moves the slot that is furthest left past the next, and adds 1 / (1 +
   * length) for each move. While one token is current, each other slot moves at most once from each
   * place up to the slop before it, or once in all if there is no third; only the first move from
   * the token's own place can have length 0.
   */
  float frequencyPerToken(int maxStack) {
    if (slop == 0) {
      return Math.min(maxStack, slots[first].length);
    } else if (hasRepeats()) {
      return Integer.MAX_VALUE;
    }
    float perSlot = 0.5f;
    for (int length = 1; length <= slop && slots.length > 2; length++) {
      perSlot += 1f / (1 + length);
    }
    return ROUNDING * (1 + (slots.length - 1) * perSlot);
  }

  /** Returns whether a sequence can give Lucene's answers; if not, Lucene's query has to run. */
  public boolean suitsASequence() {
    return slop <= MAX_SLOP && !listsATermTwice && positions[first] >= 0;
  }

  /** Returns whether this segment's sequence can. */
  public boolean suits(SegmentTerms terms) throws IOException {
    // Lucene takes two repeated terms for one if the first document it tries has them stacked.
    return terms.hasSequence()
        && (slop == 0 || repeats < 2 || terms.openSequence().maxStack() == 1);
  }

  /**
   * Opens the matches of an exact phrase of single terms, in any segment.
   *
   * @param accepted the documents to search, or null for all
   * @param visited whether most matches will be visited, and not just counted
   */
  public Spans spans(
      SegmentTerms terms, @Nullable Bits accepted, boolean visited, Progress progress)
      throws IOException {
    if (!terms.hasSequence()) {
      return new PostingsSpans(this, terms, accepted, progress);
    }
    SegmentPhrase phrase = new SegmentPhrase(this, terms, Long.MAX_VALUE, false, progress);
    return phrase.plan.way == PhrasePlan.Way.SCAN_STRETCHES
        ? new ScannedSpans(phrase.compiled(), length(), accepted, progress)
        : new PhraseSpans(phrase, accepted, visited);
  }

  /**
   * Opens a counter in a segment: on the sequence, unless it has none or positions that are
   * cheaper.
   *
   * @param limit no count will be asked for with a higher one
   * @param leadCost at most so many documents will be asked about
   */
  public OccurrenceCounter counter(SegmentTerms terms, ScoreMode mode, int limit, long leadCost)
      throws IOException {
    boolean withImpacts = mode == ScoreMode.TOP_SCORES;
    if (terms.hasSequence()) {
      SegmentPhrase phrase =
          new SegmentPhrase(this, terms, leadCost, mode.needsScores(), terms::visited);
      if (phrase.plan.way == PhrasePlan.Way.SCAN_STRETCHES) {
        return new ScanningPhraseCounter(phrase, limit);
      } else if (phrase.plan.way == PhrasePlan.Way.SEARCH_DOCUMENTS) {
        return new SequencePhraseCounter(phrase, withImpacts, leadCost >= terms.minDocFreq());
      }
    }
    return isExact()
        ? new PostingsPhraseCounter(this, terms, withImpacts)
        : new PostingsSloppyCounter(this, terms, withImpacts);
  }
}
