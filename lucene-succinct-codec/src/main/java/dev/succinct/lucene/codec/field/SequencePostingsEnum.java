// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Documents, frequencies and impacts from the delegate; positions, offsets and payloads from the
 * sequence, which is not touched until the first position is asked for. It has impacts only if the
 * delegate's cursor has.
 */
final class SequencePostingsEnum extends ImpactsEnum {
  private final SuccinctTerms terms;
  private final int flags;
  private final boolean withOffsets;
  private final boolean withPayloads;
  private final BytesRefBuilder term = new BytesRefBuilder();
  private PostingsEnum docs;
  private long totalTermFreq;

  private @Nullable FieldCursor field;
  private @Nullable Occurrences occurrences;

  /** The document whose positions are being read, and the offset of its current token. */
  private int positionsDoc;

  private long offset;

  SequencePostingsEnum(SuccinctTerms terms, int flags, PostingsEnum docs) {
    this.terms = terms;
    this.flags = flags;
    this.withOffsets = terms.hasOffsets() && featureRequested(flags, OFFSETS);
    this.withPayloads = terms.hasPayloads() && featureRequested(flags, PAYLOADS);
    this.docs = docs;
  }

  boolean canReuse(SuccinctTerms wantedTerms, int wantedFlags) {
    return terms.equals(wantedTerms) && flags == wantedFlags;
  }

  PostingsEnum delegate() {
    return docs;
  }

  /** Moves to the term that the delegate's {@code dictionary} is on. */
  SequencePostingsEnum reset(TermsEnum dictionary, PostingsEnum termDocs) throws IOException {
    docs = termDocs;
    term.copyBytes(dictionary.term());
    totalTermFreq = dictionary.totalTermFreq();
    occurrences = null;
    positionsDoc = -1;
    offset = -1;
    return this;
  }

  private FieldCursor field() throws IOException {
    if (field == null) {
      field = terms.cursor();
    }
    return field;
  }

  @Override
  public int nextPosition() throws IOException {
    FieldCursor cursor = field();
    if (occurrences == null) {
      cursor.ensureOpen();
      int symbol =
          docs instanceof OwnPostingsEnum own
              ? own.symbol()
              : cursor.vocabulary().symbol(term.get(), totalTermFreq);
      occurrences = new Occurrences(cursor, SymbolSet.of(symbol));
    }
    int doc = docs.docID();
    if (doc != positionsDoc) {
      cursor.ensureOpen();
      cursor.setDocument(doc);
      occurrences.reset(cursor.documentStart(), cursor.documentEnd(), docs.freq());
      positionsDoc = doc;
    }
    offset = occurrences.next();
    if (offset < 0) {
      throw cursor.corrupt("document " + doc + " has no further position of term " + term.get());
    }
    return cursor.position(offset);
  }

  @Override
  public int startOffset() throws IOException {
    return withOffsets && offset >= 0 ? field().startOffset(offset) : -1;
  }

  @Override
  public int endOffset() throws IOException {
    return withOffsets && offset >= 0 ? field().endOffset(offset) : -1;
  }

  @Override
  public @Nullable BytesRef getPayload() throws IOException {
    return withPayloads && offset >= 0 ? field().payload(offset) : null;
  }

  @Override
  public int docID() {
    return docs.docID();
  }

  @Override
  public int nextDoc() throws IOException {
    return docs.nextDoc();
  }

  @Override
  public int advance(int target) throws IOException {
    return docs.advance(target);
  }

  @Override
  public int freq() throws IOException {
    return docs.freq();
  }

  @Override
  public long cost() {
    return docs.cost();
  }

  @Override
  public int docIDRunEnd() throws IOException {
    return docs.docIDRunEnd();
  }

  @Override
  public void intoBitSet(int upTo, FixedBitSet bitSet, int firstDoc) throws IOException {
    docs.intoBitSet(upTo, bitSet, firstDoc);
  }

  @Override
  public void nextPostings(int upTo, DocAndFloatFeatureBuffer buffer) throws IOException {
    docs.nextPostings(upTo, buffer);
  }

  @Override
  public void advanceShallow(int target) throws IOException {
    ((ImpactsEnum) docs).advanceShallow(target);
  }

  @Override
  public Impacts getImpacts() throws IOException {
    return ((ImpactsEnum) docs).getImpacts();
  }
}
