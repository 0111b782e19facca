/**
 * Rank and select over a sequence of your own, outside any Lucene index: see {@link SequenceIndex}.
 */
@NullMarked
package dev.succinct.lucene.rankselect;

import org.jspecify.annotations.NullMarked;
