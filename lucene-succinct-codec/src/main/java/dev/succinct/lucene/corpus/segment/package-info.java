/** The look-ups within one segment, in symbols and offsets into the sequence. Not exported. */
@NullMarked
package dev.succinct.lucene.corpus.segment;

import org.jspecify.annotations.NullMarked;
