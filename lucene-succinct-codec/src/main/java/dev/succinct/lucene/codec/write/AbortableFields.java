// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.write;

import java.io.IOException;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The postings of a merge, which stop once it is aborted: at the next term, or with positions at
 * the next document. So does whoever reads them, the delegate included.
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

          @Override
          public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
            PostingsEnum postings =
                in.postings(reuse instanceof AbortablePostings ours ? ours.unwrap() : reuse, flags);
            return PostingsEnum.featureRequested(flags, PostingsEnum.POSITIONS)
                ? new AbortablePostings(postings)
                : postings;
          }
        };
      }
    };
  }

  private final class AbortablePostings extends FilterLeafReader.FilterPostingsEnum {
    AbortablePostings(PostingsEnum postings) {
      super(postings);
    }

    @Override
    public int nextDoc() throws IOException {
      merge.checkAborted();
      return in.nextDoc();
    }
  }
}
