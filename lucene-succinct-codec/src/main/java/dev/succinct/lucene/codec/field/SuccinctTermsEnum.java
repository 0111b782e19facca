// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.codec.SuccinctOptions;
import java.io.IOException;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.AttributeSource;
import org.jspecify.annotations.Nullable;

/** Hands out the delegate's own postings unless positions are asked for that it lacks. */
final class SuccinctTermsEnum extends FilterLeafReader.FilterTermsEnum {
  private final SuccinctTerms terms;
  private @Nullable AttributeSource attributes;

  /** Set only while {@link Numbering} tries a wrapper. */
  @Nullable PostingsEnum substitute;

  SuccinctTermsEnum(TermsEnum delegate, SuccinctTerms terms) {
    super(delegate);
    this.terms = terms;
  }

  @Override
  public AttributeSource attributes() {
    if (attributes == null) {
      attributes = new AttributeSource();
      attributes.addAttributeImpl(new FieldAttribute.Impl(terms, this));
    }
    return attributes;
  }

  @Override
  public boolean preferSeekExact() {
    return in.preferSeekExact();
  }

  private boolean delegateServes(int flags) {
    return !PostingsEnum.featureRequested(flags, PostingsEnum.POSITIONS)
        || (terms.postingsType() == SuccinctOptions.PostingsType.POSITIONS
            && (!PostingsEnum.featureRequested(flags, PostingsEnum.PAYLOADS)
                || terms.hasPayloads() == terms.delegate().hasPayloads()));
  }

  @Override
  public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
    if (substitute != null) {
      return substitute;
    } else if (delegateServes(flags)) {
      return in.postings(reuse instanceof SequencePostingsEnum ? null : reuse, flags);
    }
    if (reuse instanceof SequencePostingsEnum ours && ours.canReuse(terms, flags)) {
      return ours.reset(in, in.postings(ours.delegate(), PostingsEnum.FREQS));
    }
    PostingsEnum docs = in.postings(null, PostingsEnum.FREQS);
    return new SequencePostingsEnum(terms, flags, docs).reset(in, docs);
  }

  @Override
  public ImpactsEnum impacts(int flags) throws IOException {
    if (delegateServes(flags)) {
      return in.impacts(flags);
    }
    ImpactsEnum docs = in.impacts(PostingsEnum.FREQS);
    return new SequencePostingsEnum(terms, flags, docs).reset(in, docs);
  }
}
