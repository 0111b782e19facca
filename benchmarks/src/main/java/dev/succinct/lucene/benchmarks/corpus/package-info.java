/** The texts to measure on, as documents and as symbols, and the folder that caches them. */
@NullMarked
package dev.succinct.lucene.benchmarks.corpus;

import org.jspecify.annotations.NullMarked;
