// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.aggregation;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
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

  /** Returns null if the reader lacks or hides one of the terms. With none, any document may do. */
  static @Nullable Candidates of(LeafReader reader, List<Term> required) throws IOException {
    DocIdSetIterator rarest = DocIdSetIterator.all(reader.maxDoc());
    int fewest = Integer.MAX_VALUE;
    for (Term term : required) {
      TermsEnum dictionary = Terms.getTerms(reader, term.field()).iterator();
      if (!dictionary.seekExact(term.bytes())) {
        return null;
      }
      if (dictionary.docFreq() < fewest) {
        fewest = dictionary.docFreq();
        rarest = dictionary.postings(null, PostingsEnum.NONE);
      }
    }
    return new Candidates(rarest);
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
