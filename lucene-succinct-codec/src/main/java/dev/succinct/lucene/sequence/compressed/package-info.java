/** The encodings of a sequence that use context to go below its entropy of order 0. Internal. */
@NullMarked
package dev.succinct.lucene.sequence.compressed;

import org.jspecify.annotations.NullMarked;
