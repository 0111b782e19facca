// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.vectors;

import java.util.Collections;
import java.util.Comparator;
import java.util.Objects;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowImpactsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The terms of a {@link DocumentVector}. */
final class VectorTermsEnum extends BaseTermsEnum {
  private final DocumentVector vector;
  private int ord = -1;

  VectorTermsEnum(DocumentVector vector) {
    this.vector = vector;
  }

  @Override
  public @Nullable BytesRef next() {
    ord = Math.min(ord + 1, vector.entries.size());
    return ord == vector.entries.size() ? null : term();
  }

  @Override
  public SeekStatus seekCeil(BytesRef text) {
    int found =
        Collections.binarySearch(
            vector.entries,
            new DocumentVector.Entry(text, 0, 0),
            Comparator.comparing(DocumentVector.Entry::term));
    ord = found < 0 ? -1 - found : found;
    if (found >= 0) {
      return SeekStatus.FOUND;
    }
    return ord == vector.entries.size() ? SeekStatus.END : SeekStatus.NOT_FOUND;
  }

  @Override
  public void seekExact(long target) {
    ord = (int) Objects.checkIndex(target, vector.size());
  }

  @Override
  public BytesRef term() {
    return vector.entries.get(ord).term();
  }

  @Override
  public long ord() {
    return ord;
  }

  @Override
  public int docFreq() {
    return 1;
  }

  @Override
  public long totalTermFreq() {
    DocumentVector.Entry entry = vector.entries.get(ord);
    return entry.to() - (long) entry.from();
  }

  @Override
  public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) {
    return new VectorPostingsEnum(vector, vector.entries.get(ord));
  }

  @Override
  public ImpactsEnum impacts(int flags) {
    return new SlowImpactsEnum(postings(null, flags));
  }
}
