// SPDX-License-Identifier: Apache-2.0
/** The parser of token patterns, and the trees that it makes. */
@NullMarked
package dev.succinct.lucene.pattern.syntax;

import org.jspecify.annotations.NullMarked;
