// SPDX-License-Identifier: Apache-2.0
/** Finds terms and phrases in the documents of one segment, from its sequence or its postings. */
@NullMarked
package dev.succinct.lucene.search.segment;

import org.jspecify.annotations.NullMarked;
