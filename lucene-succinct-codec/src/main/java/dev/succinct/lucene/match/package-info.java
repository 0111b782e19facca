// SPDX-License-Identifier: Apache-2.0
/**
 * Compiles a query for one segment, plans its candidates, and finds or counts its matches: in the
 * sequence if the segment has one, and else in its postings. Queries and corpus look-ups both come
 * here.
 */
@NullMarked
package dev.succinct.lucene.match;

import org.jspecify.annotations.NullMarked;
