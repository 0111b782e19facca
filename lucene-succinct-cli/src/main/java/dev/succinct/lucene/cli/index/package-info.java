/** Opens, writes, checks and converts indexes. */
@NullMarked
package dev.succinct.lucene.cli.index;

import org.jspecify.annotations.NullMarked;
