/** The indexes of Grossi, Orlandi and Raman, which trade probes for bits. Internal. */
@NullMarked
package dev.succinct.lucene.rankselect.permutation;

import org.jspecify.annotations.NullMarked;
