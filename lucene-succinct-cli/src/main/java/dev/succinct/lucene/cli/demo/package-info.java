/** Compares the format with stock Lucene on real text. */
@NullMarked
package dev.succinct.lucene.cli.demo;

import org.jspecify.annotations.NullMarked;
