// SPDX-License-Identifier: Apache-2.0
/**
 * Queries that read a field's token sequence.
 *
 * <ul>
 *   <li>{@link dev.succinct.lucene.search.SequencePhraseQuery}: a phrase, exact or sloppy.
 *   <li>{@link dev.succinct.lucene.search.SequenceMultiPhraseQuery}: one with alternatives.
 *   <li>{@link dev.succinct.lucene.search.TokenPatternQuery}: a token pattern.
 *   <li>{@link dev.succinct.lucene.search.PhraseCountQuery}: how often a phrase occurs.
 *   <li>{@link dev.succinct.lucene.search.TermCountQuery}: how often a term occurs in a range.
 *   <li>{@link dev.succinct.lucene.search.NthOccurrenceQuery}: where its n-th occurrence is.
 *   <li>{@link dev.succinct.lucene.search.SequenceQueries}: swapping the phrases of a query, and
 *       values for sorting and boosting.
 * </ul>
 *
 * <p>A range is {@code [from, to)} in Lucene's positions, which start at 0; {@code
 * Integer.MAX_VALUE} leaves its end open. A segment in another format gives the same answers from
 * its postings. Searching a field without positions throws {@link IllegalStateException}.
 */
@NullMarked
package dev.succinct.lucene.search;

import org.jspecify.annotations.NullMarked;
