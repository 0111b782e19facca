/** Turns bytes in any encoding into characters. */
@NullMarked
package dev.succinct.lucene.cli.encoding;

import org.jspecify.annotations.NullMarked;
