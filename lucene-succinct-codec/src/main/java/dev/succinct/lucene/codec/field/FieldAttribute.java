// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.Attribute;
import org.apache.lucene.util.AttributeImpl;
import org.apache.lucene.util.AttributeReflector;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a {@code TermsEnum} to its field. Readers that wrap ours hide the class of its {@code
 * Terms}, but they forward attributes.
 */
interface FieldAttribute extends Attribute {
  SuccinctTerms terms();

  /** Makes the dictionary hand out these postings for any term, or with null its own again. */
  void substitute(@Nullable PostingsEnum postings);

  /** It says nothing about the current term, so there is nothing to clear or copy. */
  final class Impl extends AttributeImpl implements FieldAttribute {
    private final SuccinctTerms terms;
    private final SuccinctTermsEnum dictionary;

    Impl(SuccinctTerms terms, SuccinctTermsEnum dictionary) {
      this.terms = terms;
      this.dictionary = dictionary;
    }

    @Override
    public SuccinctTerms terms() {
      return terms;
    }

    @Override
    public void substitute(@Nullable PostingsEnum postings) {
      dictionary.substitute = postings;
    }

    @Override
    public void clear() {}

    @Override
    public void copyTo(AttributeImpl target) {}

    @Override
    public void reflectWith(AttributeReflector reflector) {
      reflector.reflect(FieldAttribute.class, "terms", terms);
    }
  }
}
