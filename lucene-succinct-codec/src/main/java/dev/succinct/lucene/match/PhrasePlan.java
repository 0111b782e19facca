// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.field.FieldCursor;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * The cost model of a phrase in a segment: which terms' postings to intersect before the sequence
 * is searched.
 *
 * <p>The rarest term leads. Another joins if the searches it saves cost more than advancing it. In
 * short documents a search costs about as much as an advance, so the lead tends to stay alone; in
 * long ones most terms join.
 *
 * <p>Where the segment has no postings, advancing a term is itself a scan. So the anchor stays
 * alone, and an {@link AnchorSieve} thins it out. Where it has the delegate's positions too,
 * walking those may be cheaper than any search: in long documents, or in a sequence that is slow to
 * scan.
 */
final class PhrasePlan {
  /** Documents that hold a given term are longer than the average one, by about this factor. */
  private static final float LENGTH_BIAS = 3;

  /** Skipping to a document costs about as much as sieving so many. */
  private static final int SIEVED_PER_DOCUMENT = 8;

  /** A search meets more cache misses than a walk of positions, and the costs leave those out. */
  private static final float SEARCH_BIAS = 1.6f;

  /** The slots to intersect, the one in the fewest documents first. */
  final int[] intersected;

  /** All slots, the one with the fewest tokens first. */
  final int[] byTokens;

  /** The cost of searching one candidate. */
  final float searchCost;

  /** Whether the anchor's documents are to be sieved. */
  final boolean sieves;

  /** Whether the segment has positions in its postings that are cheaper than all of this. */
  final boolean walksPositions;

  PhrasePlan(
      PhraseShape shape, SegmentTerms terms, FieldCursor field, long leadCost, boolean inBulk)
      throws IOException {
    int size = shape.slots.length;
    byTokens = order(size, terms::totalTermFreq);
    int[] byRarity = order(size, terms::docFreq);
    int docCount = Math.max(1, terms.docCount());
    float length = LENGTH_BIAS * field.size() / docCount;
    searchCost = Costs.VISIT_DOCUMENT + length * field.sequence().scanCost();

    if (field.postingsType() == SuccinctOptions.PostingsType.NONE) {
      intersected = new int[] {byTokens[0]};
      // A sieve scans on to its next candidate, which is wasted if few documents are asked about.
      sieves = leadCost >= terms.docFreq(byTokens[0]) / SIEVED_PER_DOCUMENT;
      walksPositions = false;
      return;
    }
    sieves = false;
    float candidates = Math.min(leadCost, terms.docFreq(byRarity[0]));
    // In bulk, no search need cost more than one sweep of the sequence.
    float sweep =
        inBulk
            ? field.size() * field.sequence().sweepCost() + candidates * Costs.SWEEP_DOCUMENT
            : Float.POSITIVE_INFINITY;
    // Nothing is compiled for a segment without a candidate.
    float compiling = Costs.COMPILE + terms.symbolsCost();
    boolean hasPositions = field.postingsType() == SuccinctOptions.PostingsType.POSITIONS;
    float walking = hasPositions ? walkingCost(terms, byRarity, candidates, docCount) : 0;
    float intersecting = terms.openingCost(byRarity[0]);
    int count = 1;
    for (int k = 1; k < size; k++) {
      int term = byRarity[k];
      float survivors = survivors(terms, term, candidates, docCount);
      float cost = joiningCost(terms, term, candidates);
      float saved =
          Math.min(candidates * searchCost, sweep)
              - Math.min(survivors * searchCost, sweep)
              + (Math.min(1, candidates) - Math.min(1, survivors)) * compiling;
      if (saved <= cost) {
        break;
      } else if (!isAmong(shape, term, byRarity, count)) {
        byRarity[count++] = term;
        candidates = survivors;
        intersecting += cost;
      }
    }
    intersected = Arrays.copyOf(byRarity, count);
    float searching =
        intersecting
            + Math.min(1, candidates) * compiling
            + Math.min(candidates * searchCost, sweep);
    walksPositions = hasPositions && walking < SEARCH_BIAS * searching;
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
