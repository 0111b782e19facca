// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermVectors;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The rival of {@link TermTasks}, written to be fast: it reuses its enums, walks frequencies
 * without positions, and stops as soon as it has the answer.
 */
final class StockLookUps {
  private final TermsEnum terms;
  private final TermVectors vectors;
  private @Nullable PostingsEnum frequencies;
  private @Nullable PostingsEnum positions;

  StockLookUps(LeafReader segment) throws IOException {
    terms = Terms.getTerms(segment, Corpus.FIELD).iterator();
    vectors = segment.termVectors();
  }

  private PostingsEnum frequencies(BytesRef term) throws IOException {
    if (!terms.seekExact(term)) {
      throw new IllegalStateException("the index lacks the term " + term.utf8ToString());
    }
    frequencies = terms.postings(frequencies, PostingsEnum.FREQS);
    return frequencies;
  }

  private PostingsEnum positions(TermsEnum onTerm, int doc) throws IOException {
    positions = onTerm.postings(positions, PostingsEnum.POSITIONS);
    positions.advance(doc);
    return positions;
  }

  /** Returns the {@link Hit} of the j-th occurrence, which must exist. */
  long select(BytesRef term, long j) throws IOException {
    PostingsEnum docs = frequencies(term);
    int doc = docs.nextDoc();
    for (; docs.freq() < j; doc = docs.nextDoc()) {
      j -= docs.freq();
    }
    PostingsEnum inDoc = positions(terms, doc);
    for (; j > 1; j--) {
      inDoc.nextPosition();
    }
    return Hit.of(doc, inDoc.nextPosition());
  }

  /** Returns the number of occurrences before a position of a document. */
  long rank(BytesRef term, int doc, int position) throws IOException {
    PostingsEnum docs = frequencies(term);
    long rank = 0;
    while (docs.nextDoc() < doc) {
      rank += docs.freq();
    }
    if (docs.docID() == doc) {
      PostingsEnum inDoc = positions(terms, doc);
      for (int left = inDoc.freq(); left > 0 && inDoc.nextPosition() < position; left--) {
        rank++;
      }
    }
    return rank;
  }

  /** Returns the hash of the terms around a position, from the document's term vector. */
  long window(int doc, int position) throws IOException {
    TermsEnum vector = vectors.get(doc, Corpus.FIELD).iterator();
    long hash = 0;
    int found = 0;
    while (found < TermTasks.WINDOW && vector.next() != null) {
      PostingsEnum inDoc = positions(vector, 0);
      for (int left = inDoc.freq(); left > 0; left--) {
        int distance = inDoc.nextPosition() - position;
        if (distance > TermTasks.REACH) {
          break;
        }
        if (distance >= -TermTasks.REACH) {
          hash += TermTasks.hash(vector.term(), distance);
          found++;
        }
      }
    }
    return hash;
  }
}
