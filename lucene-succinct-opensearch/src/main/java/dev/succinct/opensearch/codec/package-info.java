// SPDX-License-Identifier: Apache-2.0
/** Lets an index choose the Succinct postings format, through {@code index.codec}. */
@NullMarked
package dev.succinct.opensearch.codec;

import org.jspecify.annotations.NullMarked;
