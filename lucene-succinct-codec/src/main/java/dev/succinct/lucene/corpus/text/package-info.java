/** Choosing passages of the original text, and serving it as a stored field. Not exported. */
@NullMarked
package dev.succinct.lucene.corpus.text;

import org.jspecify.annotations.NullMarked;
