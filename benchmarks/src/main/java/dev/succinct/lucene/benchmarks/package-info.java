/** The commands of {@code benchmarks/run}. */
@NullMarked
package dev.succinct.lucene.benchmarks;

import org.jspecify.annotations.NullMarked;
