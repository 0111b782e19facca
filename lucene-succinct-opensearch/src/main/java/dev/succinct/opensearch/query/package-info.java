// SPDX-License-Identifier: Apache-2.0
/** The query DSL: {@code term_count}, {@code nth_occurrence} and {@code sequence_phrase}. */
@NullMarked
package dev.succinct.opensearch.query;

import org.jspecify.annotations.NullMarked;
