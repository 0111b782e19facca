// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import org.apache.lucene.util.Attribute;
import org.apache.lucene.util.AttributeImpl;
import org.apache.lucene.util.AttributeReflector;

/**
 * Leads from a {@code TermsEnum} to its field. Readers that wrap ours hide the class of its {@code
 * Terms}, but they forward attributes.
 */
interface FieldAttribute extends Attribute {
  SuccinctTerms terms();

  /** Immutable, so there is nothing to clear or copy. */
  final class Impl extends AttributeImpl implements FieldAttribute {
    private final SuccinctTerms terms;

    Impl(SuccinctTerms terms) {
      this.terms = terms;
    }

    @Override
    public SuccinctTerms terms() {
      return terms;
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
