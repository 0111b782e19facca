// SPDX-License-Identifier: Apache-2.0
/** The token streams of annotation layers and of spans. */
@NullMarked
package dev.succinct.lucene.corpus.layers;

import org.jspecify.annotations.NullMarked;
