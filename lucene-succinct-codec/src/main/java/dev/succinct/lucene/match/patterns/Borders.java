// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.codec.field.FieldCursor;
import java.io.IOException;

/** Holds at the offsets of a sequence that continue a document: all but the first of each. */
final class Borders extends TokenTest {
  private final FieldCursor field;

  /** No document before this one starts at or after {@link #passed}, and this one does. */
  private int doc;

  private long docStart;
  private long passed = Long.MAX_VALUE;

  Borders(FieldCursor field) {
    super(field.sequence());
    this.field = field;
  }

  @Override
  long candidates(long from, int count) throws IOException {
    if (from < passed || from > docStart) {
      doc = field.doc(from);
      docStart = field.docStart(doc);
    }
    long mask = -1L;
    // One step to a later document is enough, unless that has no tokens.
    for (long last = -1; docStart < from + count; ) {
      mask &= docStart < from ? -1L : ~(1L << (docStart - from));
      doc = docStart == last ? Math.max(doc, field.doc(docStart)) + 1 : doc + 1;
      last = docStart;
      docStart = doc >= field.maxDoc() ? field.size() : field.docStart(doc);
    }
    passed = from + count;
    return mask;
  }

  @Override
  boolean isExact() {
    return true;
  }

  @Override
  long decide(long from, long candidates) {
    return candidates;
  }
}
