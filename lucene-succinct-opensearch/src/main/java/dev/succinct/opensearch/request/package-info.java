// SPDX-License-Identifier: Apache-2.0
/** What the queries, the aggregations and the concordance share: their arguments and analysis. */
@NullMarked
package dev.succinct.opensearch.request;

import org.jspecify.annotations.NullMarked;
