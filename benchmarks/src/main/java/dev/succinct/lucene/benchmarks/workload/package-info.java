/** The work that is timed: queries drawn from a corpus, and how each side answers them. */
@NullMarked
package dev.succinct.lucene.benchmarks.workload;

import org.jspecify.annotations.NullMarked;
