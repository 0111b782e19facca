/** Stored encodings of a sequence. Internal. */
@NullMarked
package dev.succinct.lucene.sequence.encoding;

import org.jspecify.annotations.NullMarked;
