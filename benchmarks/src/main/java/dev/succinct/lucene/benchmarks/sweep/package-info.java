/** What t buys: the size of an index against its probes and its time. */
@NullMarked
package dev.succinct.lucene.benchmarks.sweep;

import org.jspecify.annotations.NullMarked;
