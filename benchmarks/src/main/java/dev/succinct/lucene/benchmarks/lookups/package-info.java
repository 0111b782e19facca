// SPDX-License-Identifier: Apache-2.0
/** Races the look-ups of a corpus against BlackLab's, each side in a JVM of its own. */
@NullMarked
package dev.succinct.lucene.benchmarks.lookups;

import org.jspecify.annotations.NullMarked;
