// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import java.nio.charset.StandardCharsets;
import org.apache.lucene.analysis.tokenattributes.CharTermAttributeImpl;
import org.apache.lucene.util.AttributeImpl;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A term as characters, for token filters, that still gives its exact bytes if it is not UTF-8. */
final class ExactTermAttribute extends CharTermAttributeImpl {
  /** The term, if its characters do not encode to it; these bytes are never changed. */
  private @Nullable BytesRef binary;

  void set(BytesRef term) {
    binary = null;
    setEmpty().append(new String(term.bytes, term.offset, term.length, StandardCharsets.UTF_8));
    binary = getBytesRef().bytesEquals(term) ? null : term;
  }

  @Override
  public BytesRef getBytesRef() {
    return binary == null ? super.getBytesRef() : binary;
  }

  @Override
  public void clear() {
    super.clear();
    binary = null;
  }

  @Override
  public void copyTo(AttributeImpl target) {
    super.copyTo(target);
    if (target instanceof ExactTermAttribute exact) {
      exact.binary = binary;
    }
  }
}
