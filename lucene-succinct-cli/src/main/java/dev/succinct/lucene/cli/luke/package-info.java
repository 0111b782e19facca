/** Starts Luke. */
@NullMarked
package dev.succinct.lucene.cli.luke;

import org.jspecify.annotations.NullMarked;
