// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.write;

import java.io.IOException;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The postings of a merge, which stop at the next term once it is aborted. So does whoever reads
 * them, the delegate included.
 */
public final class AbortableFields extends FilterLeafReader.FilterFields {
  private final MergeState merge;

  /** Wraps the merged view of the segments in {@code merge}. */
  public AbortableFields(Fields fields, MergeState merge) {
    super(fields);
    this.merge = merge;
  }

  @Override
  public @Nullable Terms terms(String field) throws IOException {
    Terms terms = in.terms(field);
    if (terms == null) {
      return null;
    }
    return new FilterLeafReader.FilterTerms(terms) {
      @Override
      public TermsEnum iterator() throws IOException {
        return new FilterLeafReader.FilterTermsEnum(in.iterator()) {
          @Override
          public @Nullable BytesRef next() throws IOException {
            merge.checkAborted();
            return in.next();
          }
        };
      }
    };
  }
}
