/** The postings format, its options, and direct access to a field's tokens. */
@NullMarked
package dev.succinct.lucene.codec;

import org.jspecify.annotations.NullMarked;
