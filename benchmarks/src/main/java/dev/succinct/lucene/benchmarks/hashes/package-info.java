/** The monotone hashes and the predecessor search beside their textbook rivals. */
@NullMarked
package dev.succinct.lucene.benchmarks.hashes;

import org.jspecify.annotations.NullMarked;
