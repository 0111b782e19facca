/** Bounds on scores, for a field that has no delegate to keep them. Internal. */
@NullMarked
package dev.succinct.lucene.codec.impacts;

import org.jspecify.annotations.NullMarked;
