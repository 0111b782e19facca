// SPDX-License-Identifier: Apache-2.0
/** The aggregations {@code occurrences} and {@code next_tokens}. */
@NullMarked
package dev.succinct.opensearch.aggregation;

import org.jspecify.annotations.NullMarked;
