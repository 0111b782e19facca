// SPDX-License-Identifier: Apache-2.0
/**
 * Matches token patterns. A program is made once, a plan for each segment, and spans for each walk
 * over its matches.
 */
@NullMarked
package dev.succinct.lucene.match.patterns;

import org.jspecify.annotations.NullMarked;
