// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

/** A hit at the positions {@code [start, end)} of a document, which is numbered in its segment. */
public record Span(int doc, int start, int end) {}
