/** The {@code succinct} command. Its interface is the command line: no class here is API. */
@NullMarked
package dev.succinct.lucene.cli;

import org.jspecify.annotations.NullMarked;
