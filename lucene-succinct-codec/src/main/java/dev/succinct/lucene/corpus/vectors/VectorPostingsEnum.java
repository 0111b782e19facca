// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.vectors;

import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The tokens of one term of a {@link DocumentVector}, whose only document has the number 0. */
final class VectorPostingsEnum extends PostingsEnum {
  private final DocumentVector vector;
  private final DocumentVector.Entry entry;
  private int doc = -1;
  private int upto;
  private int token;

  VectorPostingsEnum(DocumentVector vector, DocumentVector.Entry entry) {
    this.vector = vector;
    this.entry = entry;
    this.upto = entry.from();
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() {
    return advance(0);
  }

  @Override
  public int advance(int target) {
    doc = doc < 0 && target == 0 ? 0 : NO_MORE_DOCS;
    return doc;
  }

  @Override
  public long cost() {
    return 1;
  }

  @Override
  public int freq() {
    return entry.to() - entry.from();
  }

  @Override
  public int nextPosition() {
    if (upto == entry.to()) {
      throw new IllegalStateException("all " + freq() + " positions have been read");
    }
    token = vector.token(upto++);
    return vector.positions[token];
  }

  @Override
  public int startOffset() {
    return vector.hasOffsets() ? vector.startOffsets[token] : -1;
  }

  @Override
  public int endOffset() {
    return vector.hasOffsets() ? vector.endOffsets[token] : -1;
  }

  @Override
  public @Nullable BytesRef getPayload() {
    return vector.hasPayloads() ? vector.payloads[token] : null;
  }
}
