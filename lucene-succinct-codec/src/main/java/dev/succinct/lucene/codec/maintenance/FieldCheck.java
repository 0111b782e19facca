// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.maintenance;

import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.TokenSequence;
import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import java.io.EOFException;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;

/**
 * Reads a field's sequence once, counting as a naive rank would, and holds the index and then the
 * postings against those counts.
 */
public final class FieldCheck {
  private static final int CHUNK = 4096;

  private final LeafReader reader;
  private final String field;
  private final TokenSequence tokens;

  /** Without an index, rank and select only scan the sequence, so there is nothing to verify. */
  private final boolean indexed;

  /** By symbol: its occurrences so far. */
  private final long[] counts;

  /** By symbol: the sum of {@link #fingerprint} over the documents of those occurrences. */
  private final long[] documents;

  /** Prepares to check the field whose sequence is given. */
  public FieldCheck(LeafReader reader, String field, TokenSequence tokens) throws IOException {
    this.reader = reader;
    this.field = field;
    this.tokens = tokens;
    indexed =
        Objects.requireNonNull(SuccinctTerms.find(reader, field)).indexType()
            != SuccinctOptions.IndexType.NONE;
    counts = new long[tokens.vocabularySize()];
    documents = new long[tokens.vocabularySize()];
  }

  /** Checks, with a probe every {@code stride} tokens, and returns the number of probes. */
  public long run(long stride) throws IOException {
    try {
      checkSequence(stride);
      checkTotals();
      checkPostings();
    } catch (IndexOutOfBoundsException | EOFException e) {
      throw new CorruptIndexException("field \"" + field + "\": " + e, reader.toString(), e);
    }
    return Math.ceilDiv(tokens.size(), stride);
  }

  private void checkSequence(long stride) throws IOException {
    expect("the start of document", 0, tokens.docStart(0), 0);
    expect(
        "the start of document", reader.maxDoc(), tokens.docStart(reader.maxDoc()), tokens.size());
    int[] chunk = new int[CHUNK];
    long i = 0;
    for (int doc = 0; doc < reader.maxDoc(); doc++) {
      long end = tokens.docStart(doc + 1);
      if (end < i) {
        throw corrupt("document " + doc + " ends before it starts");
      }
      for (int lastPosition = 0; i < end; i++) {
        if (i % CHUNK == 0) {
          tokens.read(i, chunk, (int) Math.min(CHUNK, tokens.size() - i));
        }
        int symbol = chunk[(int) (i % CHUNK)];
        expect("the document of token", i, tokens.doc(i), doc);
        int position = tokens.position(i);
        if (position < lastPosition) {
          throw corrupt("positions run backwards at token " + i);
        }
        lastPosition = position;
        if (i % stride == 0) {
          probe(i, symbol);
        }
        counts[symbol]++;
        documents[symbol] += fingerprint(doc);
      }
    }
  }

  private void probe(long i, int symbol) throws IOException {
    expect("access at token", i, tokens.access(i), symbol);
    if (!indexed) {
      return;
    }
    expect("select of token", i, tokens.select(symbol, counts[symbol] + 1), i);
    expect("rank at token", i, tokens.rank(symbol, i), counts[symbol]);
    // Rank takes another path for a symbol that does not stand at the offset.
    int other = Math.floorMod(fingerprint(i), counts.length);
    expect("rank of another symbol at token", i, tokens.rank(other, i), counts[other]);
  }

  private void checkTotals() throws IOException {
    for (int symbol = 0; symbol < counts.length; symbol++) {
      expect(
          "the total rank of symbol", symbol, tokens.rank(symbol, tokens.size()), counts[symbol]);
      expect(
          "select past the last of symbol", symbol, tokens.select(symbol, counts[symbol] + 1), -1);
      if (symbol > 0 && counts[symbol] > counts[symbol - 1]) {
        throw corrupt("symbol " + symbol + " is more frequent than the one before it");
      }
    }
  }

  private void checkPostings() throws IOException {
    TermsEnum terms = Terms.getTerms(reader, field).iterator();
    FieldCursor cursor = Objects.requireNonNull(FieldCursor.open(reader, field));
    PostingsEnum postings = null;
    int seen = 0;
    for (BytesRef term = terms.next(); term != null; term = terms.next(), seen++) {
      int symbol = tokens.symbol(term);
      if (symbol < 0 || !tokens.term(symbol).bytesEquals(term)) {
        throw corrupt("the vocabulary does not lead back to the term " + Term.toString(term));
      }
      long count = 0;
      long sum = 0;
      int docs = 0;
      postings = terms.postings(postings, PostingsEnum.FREQS);
      while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        docs++;
        count += postings.freq();
        sum += postings.freq() * fingerprint(postings.docID());
      }
      if (count != counts[symbol] || count != terms.totalTermFreq() || sum != documents[symbol]) {
        throw corrupt("the postings and the sequence differ for the term " + Term.toString(term));
      }
      expect("the number of documents of symbol", symbol, terms.docFreq(), docs);
      if (cursor.vocabulary().commonSymbol(term) >= 0) {
        expect("the document frequency of symbol", symbol, cursor.docFreq(symbol), terms.docFreq());
        expect("the total frequency of symbol", symbol, cursor.totalTermFreq(symbol), count);
      }
    }
    if (seen != counts.length) {
      throw corrupt("the dictionary has " + seen + " terms, and the vocabulary " + counts.length);
    }
  }

  /** Scatters a number over 64 bits, so that different multisets nearly never have equal sums. */
  private static long fingerprint(long value) {
    long mixed = (value + 1) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }

  private void expect(String what, long which, long actual, long expected)
      throws CorruptIndexException {
    if (actual != expected) {
      throw corrupt(what + " " + which + " is " + actual + ", but should be " + expected);
    }
  }

  private CorruptIndexException corrupt(String problem) {
    return new CorruptIndexException("field \"" + field + "\": " + problem, reader.toString());
  }
}
