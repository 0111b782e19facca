/** The index that lists each symbol's blocks and scans one of them. Internal. */
@NullMarked
package dev.succinct.lucene.rankselect.scan;

import org.jspecify.annotations.NullMarked;
