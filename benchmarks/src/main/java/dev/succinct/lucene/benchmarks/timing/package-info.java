/** Times work with JMH, each side in a JVM of its own, and compares the answers. */
@NullMarked
package dev.succinct.lucene.benchmarks.timing;

import org.jspecify.annotations.NullMarked;
