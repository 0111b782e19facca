// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.aggregation;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.PhraseQuery;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a segment that have a phrase's rarest term. A broad query collects mostly
 * others, and a step in the postings dismisses those faster than a look at the sequence.
 */
final class Candidates {
  private final DocIdSetIterator postings;
  private int highestAsked = -1;

  private Candidates(DocIdSetIterator postings) {
    this.postings = postings;
  }

  /** Returns null if the reader lacks or hides the field or one of the terms. */
  static @Nullable Candidates of(LeafReader reader, PhraseQuery phrase) throws IOException {
    TermsEnum dictionary = Terms.getTerms(reader, phrase.getField()).iterator();
    PostingsEnum rarest = null;
    int fewest = Integer.MAX_VALUE;
    for (Term term : phrase.getTerms()) {
      if (!dictionary.seekExact(term.bytes())) {
        return null;
      }
      if (dictionary.docFreq() < fewest) {
        fewest = dictionary.docFreq();
        rarest = dictionary.postings(null, PostingsEnum.NONE);
      }
    }
    return rarest == null ? null : new Candidates(rarest);
  }

  /** Returns false only if the document has no occurrence. Documents may come in any order. */
  boolean mayHave(int doc) throws IOException {
    if (doc < highestAsked) {
      return true;
    }
    highestAsked = doc;
    return doc == (postings.docID() < doc ? postings.advance(doc) : postings.docID());
  }
}
