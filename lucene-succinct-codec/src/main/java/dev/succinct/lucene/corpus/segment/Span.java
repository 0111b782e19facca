// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import dev.succinct.lucene.match.Spans;
import java.io.IOException;

/** A hit at the positions {@code [start, end)} of a document, which is numbered in its segment. */
public record Span(int doc, int start, int end) {
  /** Returns the match that spans stand on. */
  public static Span of(int doc, Spans spans) throws IOException {
    return new Span(doc, spans.start(), spans.end());
  }
}
