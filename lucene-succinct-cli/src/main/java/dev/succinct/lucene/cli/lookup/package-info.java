/** The commands that count, list and search the tokens of a field. */
@NullMarked
package dev.succinct.lucene.cli.lookup;

import org.jspecify.annotations.NullMarked;
