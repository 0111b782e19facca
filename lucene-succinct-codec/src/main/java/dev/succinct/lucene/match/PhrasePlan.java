// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.rankselect.core.RankSelect;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * The cost model of a phrase in a segment: which of three {@linkplain Way ways} finds its matches,
 * and which terms' postings to intersect first.
 *
 * <p>The rarest term leads. Another joins if the searches it saves cost more than advancing it. In
 * short documents a search costs about as much as an advance, so the lead tends to stay alone; in
 * long ones most terms join.
 */
final class PhrasePlan {
  enum Way {
    /** An {@link AnchorScan}: for a rare anchor, in long documents, and without postings. */
    SCAN_STRETCHES,
    /** Search the tokens of the documents that postings name. */
    SEARCH_DOCUMENTS,
    /** Walk the delegate's positions, if it has them: in long documents, or a slow sequence. */
    WALK_POSITIONS
  }

  /** Documents that hold a given term are longer than the average one, by about this factor. */
  static final float LENGTH_BIAS = 3;

  /** Without postings, skipping to a document costs about as much as scanning for so many. */
  private static final int SCANNED_PER_DOCUMENT = 8;

  /** A search meets more cache misses than a walk of positions, and the costs leave those out. */
  private static final float SEARCH_BIAS = 1.6f;

  /** A scan overlaps more of its cache misses than a search does. */
  private static final float SCAN_BIAS = 0.6f;

  final Way way;

  /** The slots to intersect, the one in the fewest documents first. */
  final int[] intersected;

  /** All slots, the one with the fewest tokens first. */
  final int[] byTokens;

  /** The cost of searching one candidate. */
  final float searchCost;

  /**
   * Plans for a caller that {@code scores} documents, and so may skip those that cannot compete, or
   * not. All modes with scores share a plan: Lucene's {@code CheckHits} holds skipping to yield no
   * candidate that a complete search lacks.
   */
  PhrasePlan(
      PhraseShape shape, SegmentTerms terms, FieldCursor field, long leadCost, boolean scores)
      throws IOException {
    int size = shape.slots.length;
    byTokens = order(size, terms::totalTermFreq);
    int docCount = Math.max(1, terms.docCount());
    float length = LENGTH_BIAS * field.size() / docCount;
    searchCost = Costs.VISIT_DOCUMENT + length * field.sequence().scanCost();
    boolean scannable = terms.isOneTerm(byTokens[0]);

    if (field.postingsType() == SuccinctOptions.PostingsType.NONE) {
      // Advancing a term is itself a scan here, so the anchor stays alone.
      intersected = new int[] {byTokens[0]};
      boolean scans = scannable && leadCost >= terms.docFreq(byTokens[0]) / SCANNED_PER_DOCUMENT;
      way = scans ? Way.SCAN_STRETCHES : Way.SEARCH_DOCUMENTS;
      return;
    }
    int[] byRarity = order(size, terms::docFreq);
    float candidates = Math.min(leadCost, terms.docFreq(byRarity[0]));
    // A phrase that leads is searched in batches, which need cost no more than one sweep.
    float sweep =
        leadCost >= terms.minDocFreq()
            ? field.size() * field.sequence().sweepCost() + candidates * Costs.SWEEP_DOCUMENT
            : Float.POSITIVE_INFINITY;
    float compiling = Costs.COMPILE + terms.symbolsCost();
    float walking =
        field.postingsType() == SuccinctOptions.PostingsType.POSITIONS
            ? walkingCost(terms, byRarity, candidates, docCount) / SEARCH_BIAS
            : Float.POSITIVE_INFINITY;
    float searching = terms.openingCost(byRarity[0]);
    int count = 1;
    for (int k = 1; k < size; k++) {
      int term = byRarity[k];
      float survivors = survivors(terms, term, candidates, docCount);
      float cost = joiningCost(terms, term, candidates);
      // Nothing is compiled for a segment without a candidate.
      float saved =
          Math.min(candidates * searchCost, sweep)
              - Math.min(survivors * searchCost, sweep)
              + (Math.min(1, candidates) - Math.min(1, survivors)) * compiling;
      if (saved <= cost) {
        break;
      } else if (!isAmong(shape, term, byRarity, count)) {
        byRarity[count++] = term;
        candidates = survivors;
        searching += cost;
      }
    }
    intersected = Arrays.copyOf(byRarity, count);
    searching += Math.min(1, candidates) * compiling + Math.min(candidates * searchCost, sweep);
    // A scan cannot skip, so it must at least read less for an anchor than a search does.
    if (scannable
        && !(scores && length < field.index().stretchLength())
        && SCAN_BIAS * scanningCost(terms, field) + compiling < Math.min(searching, walking)) {
      way = Way.SCAN_STRETCHES;
    } else {
      way = walking < searching ? Way.WALK_POSITIONS : Way.SEARCH_DOCUMENTS;
    }
  }

  private float scanningCost(SegmentTerms terms, FieldCursor field) throws IOException {
    RankSelect index = field.index();
    float all = (float) field.size() / index.stretchLength();
    float stretches = stretches(terms, byTokens[0], all);
    float cost = 0;
    if (terms.totalTermFreq(byTokens[0]) >= Partners.MIN_ANCHORS) {
      for (int k = 1; k < Math.min(byTokens.length, 1 + Partners.MAX); k++) {
        int slot = byTokens[k];
        float own = stretches(terms, slot, all);
        if (!terms.isOneTerm(slot) || !Partners.suits(own, field)) {
          break;
        }
        cost += Costs.OPEN_STRETCHES + stretches * Costs.ADVANCE;
        stretches *= (float) Math.sqrt(own / all);
      }
    }
    return cost + stretches * index.selectCost() + terms.docFreq(byTokens[0]) * Costs.PLACE_ANCHOR;
  }

  /** Estimates how many of all stretches hold a term. Its repeats in a document often share one. */
  private static float stretches(SegmentTerms terms, int slot, float all) {
    float apart = (terms.totalTermFreq(slot) + terms.docFreq(slot)) / 2f;
    return all * (1 - (float) Math.exp(-apart / all));
  }

  private static float survivors(SegmentTerms terms, int slot, float candidates, int docCount) {
    // The words of a phrase go together far more often than chance would have it.
    return candidates * (float) Math.sqrt((float) terms.docFreq(slot) / docCount);
  }

  /** Returns the cost of advancing a slot's postings to so many candidates. */
  private static float joiningCost(SegmentTerms terms, int slot, float candidates) {
    float blocks = (float) terms.docFreq(slot) / Costs.POSTINGS_BLOCK;
    return terms.openingCost(slot)
        + candidates * Costs.ADVANCE
        + Math.min(candidates, blocks) * Costs.DECODE_POSTINGS;
  }

  /** Returns the cost of intersecting all slots, and reading their positions in what is left. */
  private static float walkingCost(
      SegmentTerms terms, int[] byRarity, float leading, int docCount) {
    float cost = terms.openingCost(byRarity[0]);
    float candidates = leading;
    for (int k = 1; k < byRarity.length; k++) {
      cost += joiningCost(terms, byRarity[k], candidates);
      candidates = survivors(terms, byRarity[k], candidates, docCount);
    }
    for (int slot : byRarity) {
      float blocks = (float) terms.totalTermFreq(slot) / Costs.POSITIONS_BLOCK;
      cost +=
          Costs.OPEN_POSITIONS
              + candidates * (Costs.ADVANCE + terms.meanFreq(slot) * Costs.READ_POSITION)
              + Math.min(candidates, 1 + blocks) * Costs.DECODE_POSTINGS;
    }
    return cost;
  }

  /** Orders the slots by a number that is not negative. */
  static int[] order(int size, IntToLongFunction rarity) {
    long[] keys = new long[size];
    for (int k = 0; k < size; k++) {
      keys[k] = Math.min(rarity.applyAsLong(k), Long.MAX_VALUE / size - 1) * size + k;
    }
    Arrays.sort(keys);
    int[] slots = new int[size];
    for (int k = 0; k < size; k++) {
      slots[k] = (int) (keys[k] % size);
    }
    return slots;
  }

  private static boolean isAmong(PhraseShape shape, int slot, int[] others, int count) {
    for (int k = 0; k < count; k++) {
      if (Arrays.equals(shape.slots[others[k]], shape.slots[slot])) {
        return true;
      }
    }
    return false;
  }
}
