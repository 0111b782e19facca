/** The view of a string of symbols that a rank/select index works through. */
@NullMarked
package dev.succinct.lucene.sequence;

import org.jspecify.annotations.NullMarked;
