/** Arithmetic coding of each symbol by the symbols before it. Internal. */
@NullMarked
package dev.succinct.lucene.sequence.compressed.contexts;

import org.jspecify.annotations.NullMarked;
