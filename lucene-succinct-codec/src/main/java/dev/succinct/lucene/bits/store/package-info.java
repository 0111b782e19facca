/** How a structure is written in bounded memory and read in place. Internal. */
@NullMarked
package dev.succinct.lucene.bits.store;

import org.jspecify.annotations.NullMarked;
