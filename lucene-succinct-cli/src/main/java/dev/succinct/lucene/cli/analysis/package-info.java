/** Turns text into terms, the same way when it is indexed and when it is looked up. */
@NullMarked
package dev.succinct.lucene.cli.analysis;

import org.jspecify.annotations.NullMarked;
