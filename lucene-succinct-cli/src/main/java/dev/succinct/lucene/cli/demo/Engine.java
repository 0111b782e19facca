// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.demo;

import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.codec.TokenSequence;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The two questions that both formats can answer. Each call includes looking the term up. */
interface Engine {
  /** A token's place in the one segment. */
  record Place(int doc, int position) {}

  /** Returns the place of a term's j-th occurrence, which must exist. */
  Place select(BytesRef term, long j) throws IOException;

  /** Returns how often a term occurs before a place. */
  long rank(BytesRef term, Place place) throws IOException;

  /** Asks the sequence. The demo's analyzer leaves no gaps, so positions count tokens. */
  record Sequence(TokenSequence tokens) implements Engine {
    @Override
    public Place select(BytesRef term, long j) throws IOException {
      return place(tokens.select(tokens.symbol(term), j));
    }

    @Override
    public long rank(BytesRef term, Place place) throws IOException {
      return tokens.rank(tokens.symbol(term), tokens.docStart(place.doc()) + place.position());
    }

    Place place(long offset) throws IOException {
      return new Place(tokens.doc(offset), tokens.position(offset));
    }

    BytesRef access(long offset) throws IOException {
      return tokens.term(tokens.access(offset));
    }
  }

  /** Walks documents and frequencies, and reads positions in the last document only. */
  final class Postings implements Engine {
    private final TermsEnum terms;
    private @Nullable PostingsEnum documents;
    private @Nullable PostingsEnum positions;

    Postings(Terms terms) throws IOException {
      this.terms = terms.iterator();
    }

    @Override
    public Place select(BytesRef term, long j) throws IOException {
      PostingsEnum docs = documents(term);
      long left = j;
      while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS && docs.freq() < left) {
        left -= docs.freq();
      }
      PostingsEnum inside = positions(docs.docID());
      for (; left > 1; left--) {
        inside.nextPosition();
      }
      return new Place(docs.docID(), inside.nextPosition());
    }

    @Override
    public long rank(BytesRef term, Place place) throws IOException {
      PostingsEnum docs = documents(term);
      long count = 0;
      while (docs.nextDoc() < place.doc()) {
        count += docs.freq();
      }
      if (docs.docID() == place.doc()) {
        PostingsEnum inside = positions(place.doc());
        for (int left = inside.freq();
            left > 0 && inside.nextPosition() < place.position();
            left--) {
          count++;
        }
      }
      return count;
    }

    /** Returns whether the term stands at the place. Postings cannot say which term does. */
    boolean has(BytesRef term, Place place) throws IOException {
      return rank(term, new Place(place.doc(), place.position() + 1)) > rank(term, place);
    }

    long frequency(BytesRef term) throws IOException {
      return terms.seekExact(term) ? terms.totalTermFreq() : 0;
    }

    private PostingsEnum documents(BytesRef term) throws IOException {
      if (!terms.seekExact(term)) {
        throw new Failure("the stock index lacks the term \"%s\"", Text.term(term));
      }
      documents = terms.postings(documents, PostingsEnum.FREQS);
      return documents;
    }

    private PostingsEnum positions(int doc) throws IOException {
      positions = terms.postings(positions, PostingsEnum.POSITIONS);
      positions.advance(doc);
      return positions;
    }
  }
}
