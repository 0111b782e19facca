/** Describes the segments of an index, as text, JSON or a web page. */
@NullMarked
package dev.succinct.lucene.cli.inspect;

import org.jspecify.annotations.NullMarked;
