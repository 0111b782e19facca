// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import java.io.IOException;
import org.apache.lucene.index.ImpactsSource;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * The positions of one term in the document that its {@link #postings} are on. Occurrences count
 * from 1, ranges are {@code [from, to)}, and each document takes one question.
 */
public abstract sealed class TermPositions permits SequenceTermPositions, PostingsTermPositions {
  final PostingsEnum postings;

  TermPositions(PostingsEnum postings) {
    this.postings = postings;
  }

  /** Opens the first of the terms, on the sequence if the segment has one. */
  public static TermPositions open(SegmentTerms terms, boolean withImpacts) throws IOException {
    return terms.hasSequence()
        ? new SequenceTermPositions(terms, withImpacts)
        : new PostingsTermPositions(terms, withImpacts);
  }

  /** Returns the term's documents and frequencies. */
  public final PostingsEnum postings() {
    return postings;
  }

  /** Returns which occurrence is the n-th, where -1 is the last, or 0 if there is none. */
  public static int occurrence(int n, int freq) {
    return n > 0 ? (n <= freq ? n : 0) : Math.max(0, freq + n + 1);
  }

  /** Returns the occurrences in a range, or any number from {@code limit} up if there are more. */
  public final int count(int from, int to, int limit) throws IOException {
    return isEverything(from, to) ? postings.freq() : countPart(from, to, limit);
  }

  /** Returns whether the k-th occurrence, which exists, lies in a range. */
  public final boolean liesIn(int k, int from, int to) throws IOException {
    return isEverything(from, to) || liesInPart(k, from, to);
  }

  private static boolean isEverything(int from, int to) {
    return from == 0 && to > IndexWriter.MAX_POSITION;
  }

  abstract int countPart(int from, int to, int limit) throws IOException;

  abstract boolean liesInPart(int k, int from, int to) throws IOException;

  /** Returns the position of the k-th occurrence, which exists. */
  public abstract int position(int k) throws IOException;

  /** Returns the cost of a question, as {@code TwoPhaseIterator.matchCost} does. */
  public abstract float cost();

  /** Returns a counter of the occurrences in a range. */
  public final OccurrenceCounter counter(int from, int to) {
    return new OccurrenceCounter() {
      @Override
      public DocIdSetIterator candidates() {
        return postings;
      }

      @Override
      public ImpactsSource impacts() {
        return (ImpactsSource) postings;
      }

      @Override
      public int bound() throws IOException {
        return postings.freq();
      }

      @Override
      public boolean mayReach(int minCount) throws IOException {
        return postings.freq() >= minCount;
      }

      @Override
      public int count(int limit) throws IOException {
        return TermPositions.this.count(from, to, limit);
      }

      @Override
      public float matchCost() {
        return isEverything(from, to) ? 1 : TermPositions.this.cost();
      }
    };
  }
}
