/** Packed arrays, Elias-Fano lists and scan kernels. Internal. */
@NullMarked
package dev.succinct.lucene.bits;

import org.jspecify.annotations.NullMarked;
