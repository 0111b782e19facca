// SPDX-License-Identifier: Apache-2.0
/** Concordance lines for each hit: {@code "ext": {"concordance": ...}}. */
@NullMarked
package dev.succinct.opensearch.concordance;

import org.jspecify.annotations.NullMarked;
