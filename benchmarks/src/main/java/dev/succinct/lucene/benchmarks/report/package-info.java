/** Results: their file, and the table and chart made from them. */
@NullMarked
package dev.succinct.lucene.benchmarks.report;

import org.jspecify.annotations.NullMarked;
