// SPDX-License-Identifier: Apache-2.0
/** Lets an index choose the Succinct postings format, and a field keep its text in it. */
@NullMarked
package dev.succinct.opensearch.codec;

import org.jspecify.annotations.NullMarked;
