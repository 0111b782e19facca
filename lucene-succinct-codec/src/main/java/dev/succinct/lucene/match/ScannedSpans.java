// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.field.FieldCursor;
import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** The matches of an exact phrase, from an {@link AnchorScan}. */
final class ScannedSpans implements Spans {
  private final FieldCursor field;
  private final AnchorScan scan;
  private final int length;
  private final @Nullable Bits accepted;
  private int doc;
  private long firstToken;

  /** Whether the scan has been moved past the document's first match by counting. */
  private boolean counted;

  ScannedSpans(CompiledPhrase phrase, int length, @Nullable Bits accepted, Progress progress)
      throws IOException {
    this.field = phrase.field;
    this.scan = new AnchorScan(phrase, Integer.MAX_VALUE, progress);
    this.length = length;
    this.accepted = accepted;
  }

  @Override
  public int advance(int target) throws IOException {
    field.ensureOpen();
    counted = false;
    doc = scan.advance(target);
    while (accepted != null && doc != NO_MORE_DOCS && !accepted.get(doc)) {
      doc = scan.advance(doc + 1);
    }
    return doc;
  }

  @Override
  public void moveTo(int target) throws IOException {
    field.ensureOpen();
    counted = false;
    doc = target;
    scan.moveTo(doc);
  }

  @Override
  public long count() throws IOException {
    if (counted) {
      moveTo(doc);
    }
    counted = true;
    return scan.count(doc);
  }

  @Override
  public boolean next() throws IOException {
    field.ensureOpen();
    if (counted) {
      moveTo(doc);
    }
    firstToken = scan.next(doc);
    return firstToken >= 0;
  }

  @Override
  public long firstToken() {
    return firstToken;
  }

  @Override
  public int start() throws IOException {
    field.setDocument(doc);
    return field.position(firstToken);
  }

  @Override
  public int end() throws IOException {
    return start() + length;
  }
}
