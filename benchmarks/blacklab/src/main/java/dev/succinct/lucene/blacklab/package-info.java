// SPDX-License-Identifier: Apache-2.0
/** Puts the benchmarks' look-ups to BlackLab. */
@NullMarked
package dev.succinct.lucene.blacklab;

import org.jspecify.annotations.NullMarked;
