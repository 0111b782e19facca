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
 * alone, and an {@link AnchorSieve} thins it out.
 */
final class PhrasePlan {
  /** Documents that hold a given term are longer than the average one, by about this factor. */
  private static final float LENGTH_BIAS = 3;

  /** Skipping to a document costs about as much as sieving so many. */
  private static final int SIEVED_PER_DOCUMENT = 8;

  /** The slots to intersect, the one in the fewest documents first. */
  final int[] intersected;

  /** All slots, the one with the fewest tokens first. */
  final int[] byTokens;

  /** The cost of searching one candidate. */
  final float searchCost;

  /** Whether the anchor's documents are to be sieved. */
  final boolean sieves;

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
    int count = 1;
    for (int k = 1; k < size; k++) {
      int term = byRarity[k];
      float docFreq = terms.docFreq(term);
      // The words of a phrase go together far more often than chance would have it.
      float survivors = candidates * (float) Math.sqrt(docFreq / docCount);
      float cost =
          terms.openingCost(term)
              + candidates * Costs.ADVANCE
              + Math.min(candidates, docFreq / Costs.POSTINGS_BLOCK) * Costs.DECODE_POSTINGS;
      float saved =
          Math.min(candidates * searchCost, sweep)
              - Math.min(survivors * searchCost, sweep)
              + (Math.min(1, candidates) - Math.min(1, survivors)) * compiling;
      if (saved <= cost) {
        break;
      } else if (!isAmong(shape, term, byRarity, count)) {
        byRarity[count++] = term;
        candidates = survivors;
      }
    }
    intersected = Arrays.copyOf(byRarity, count);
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
