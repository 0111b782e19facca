/** What every rank/select index offers. Internal. */
@NullMarked
package dev.succinct.lucene.rankselect.core;

import org.jspecify.annotations.NullMarked;
