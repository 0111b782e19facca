/** The rows of the performance table, and the indexes and rivals that they need. */
@NullMarked
package dev.succinct.lucene.benchmarks.table;

import org.jspecify.annotations.NullMarked;
