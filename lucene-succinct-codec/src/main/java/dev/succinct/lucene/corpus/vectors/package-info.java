/** Term vectors that are made from the sequence when they are asked for. Not exported. */
@NullMarked
package dev.succinct.lucene.corpus.vectors;

import org.jspecify.annotations.NullMarked;
