// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search.segment;

import dev.succinct.lucene.codec.field.FieldCursor;
import java.io.IOException;
import java.util.Arrays;

/**
 * The cost model of a phrase in a segment: which terms' postings to intersect before the sequence
 * is searched.
 *
 * <p>The rarest term leads. Another joins if the searches it saves cost more than advancing it. In
 * short documents a search costs about as much as an advance, so the lead tends to stay alone; in
 * long ones most terms join.
 */
final class PhrasePlan {
  /** Documents that hold a given term are longer than the average one, by about this factor. */
  private static final float LENGTH_BIAS = 3;

  /** The terms to intersect, the rarest first. */
  final int[] intersected;

  /** The cost of searching one candidate. */
  final float searchCost;

  PhrasePlan(SegmentTerms terms, int size, FieldCursor field, long leadCost, boolean inBulk)
      throws IOException {
    int[] byRarity = byRarity(terms, size);
    int docCount = Math.max(1, terms.docCount());
    float length = LENGTH_BIAS * field.size() / docCount;
    searchCost = Costs.VISIT_DOCUMENT + length * field.sequence().scanCost();

    float candidates = Math.min(leadCost, terms.docFreq(byRarity[0]));
    // In bulk, no search need cost more than one sweep of the sequence.
    float sweep =
        inBulk && field.isRegularField()
            ? field.size() * field.sequence().sweepCost() + candidates * Costs.SWEEP_DOCUMENT
            : Float.POSITIVE_INFINITY;
    int count = 1;
    for (int k = 1; k < size; k++) {
      int term = byRarity[k];
      float docFreq = terms.docFreq(term);
      // The words of a phrase go together far more often than chance would have it.
      float survivors = candidates * (float) Math.sqrt(docFreq / docCount);
      float cost =
          Costs.OPEN_POSTINGS
              + candidates * Costs.ADVANCE
              + Math.min(candidates, docFreq / Costs.POSTINGS_BLOCK) * Costs.DECODE_POSTINGS;
      if (Math.min(candidates * searchCost, sweep) - Math.min(survivors * searchCost, sweep)
          <= cost) {
        break;
      } else if (!isAmong(terms, term, byRarity, count)) {
        byRarity[count++] = term;
        candidates = survivors;
      }
    }
    intersected = Arrays.copyOf(byRarity, count);
  }

  private static int[] byRarity(SegmentTerms terms, int size) {
    long[] keys = new long[size];
    for (int k = 0; k < size; k++) {
      keys[k] = (long) terms.docFreq(k) << Integer.SIZE | k;
    }
    Arrays.sort(keys);
    int[] numbers = new int[size];
    for (int k = 0; k < size; k++) {
      numbers[k] = (int) keys[k];
    }
    return numbers;
  }

  private static boolean isAmong(SegmentTerms terms, int term, int[] others, int count) {
    for (int k = 0; k < count; k++) {
      if (terms.term(others[k]).equals(terms.term(term))) {
        return true;
      }
    }
    return false;
  }
}
