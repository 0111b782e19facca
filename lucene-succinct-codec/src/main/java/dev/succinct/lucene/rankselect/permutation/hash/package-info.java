/** Monotone minimal perfect hashes that double as succinct SB-trees. Internal. */
@NullMarked
package dev.succinct.lucene.rankselect.permutation.hash;

import org.jspecify.annotations.NullMarked;
