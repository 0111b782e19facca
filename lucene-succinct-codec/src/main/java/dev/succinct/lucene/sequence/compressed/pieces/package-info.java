/** Text as pieces from a dictionary. Internal. */
@NullMarked
package dev.succinct.lucene.sequence.compressed.pieces;

import org.jspecify.annotations.NullMarked;
