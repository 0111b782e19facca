/** Converts and verifies whole segments. */
@NullMarked
package dev.succinct.lucene.codec.maintenance;

import org.jspecify.annotations.NullMarked;
