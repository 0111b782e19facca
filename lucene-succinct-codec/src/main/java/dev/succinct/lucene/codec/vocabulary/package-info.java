/** The map between a field's terms and its symbols. Internal. */
@NullMarked
package dev.succinct.lucene.codec.vocabulary;

import org.jspecify.annotations.NullMarked;
