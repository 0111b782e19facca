// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.MultiPhraseQuery;

/** The documents that hold any of several terms, with the sum of their frequencies. */
final class UnionPostings extends MultiPhraseQuery.UnionPostingsEnum {
  private final PostingsEnum[] terms;

  UnionPostings(List<PostingsEnum> terms) {
    super(terms);
    this.terms = terms.toArray(PostingsEnum[]::new);
  }

  /** Lucene's union reads all positions for this. */
  @Override
  public int freq() throws IOException {
    int doc = docID();
    int freq = 0;
    for (PostingsEnum term : terms) {
      freq += term.docID() == doc ? term.freq() : 0;
    }
    return freq;
  }

  @Override
  public int nextPosition() {
    return -1;
  }
}
