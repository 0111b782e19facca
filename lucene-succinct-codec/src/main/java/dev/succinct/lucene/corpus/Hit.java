// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

/**
 * An occurrence of a term, phrase or pattern, at the positions {@code [start, end)} of a document.
 *
 * @param doc the document's number in the reader that the {@link Corpus} was opened on
 * @param start the position of the first term
 * @param end the position after the last term
 */
public record Hit(int doc, int start, int end) {}
