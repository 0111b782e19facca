/** Sorting more records than fit on the heap. Internal. */
@NullMarked
package dev.succinct.lucene.bits.sort;

import org.jspecify.annotations.NullMarked;
