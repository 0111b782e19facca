/** Turns postings, or the fields being merged, into a stored field. Internal. */
@NullMarked
package dev.succinct.lucene.codec.write;

import org.jspecify.annotations.NullMarked;
