// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import java.io.IOException;
import org.apache.lucene.index.ImpactsSource;
import org.apache.lucene.search.DocIdSetIterator;

/** Counts a term or a phrase in the document that its {@link #candidates} are on. */
public interface OccurrenceCounter {
  /** Returns documents that include every one with a count above 0. */
  DocIdSetIterator candidates();

  /** Returns a term's frequencies, block by block. They must have been asked for on opening. */
  ImpactsSource impacts() throws IOException;

  /** Returns the least frequency of the terms at hand, for pruning by score. */
  int bound() throws IOException;

  /** Returns by how much the {@link #frequency} can exceed a term's, as a factor. */
  default float frequencyPerToken() {
    return 1;
  }

  /** Returns false if a cheap test shows that the count is below {@code minCount}. */
  boolean mayReach(int minCount) throws IOException;

  /** Returns the count, or any number from {@code limit} up if it is that high. Once a document. */
  int count(int limit) throws IOException;

  /** Returns the frequency to score a document by, which has been counted. */
  default float frequency(int doc, int count) throws IOException {
    return count;
  }

  /** Returns the cost of a {@link #count}, as {@code TwoPhaseIterator.matchCost} does. */
  float matchCost();
}
