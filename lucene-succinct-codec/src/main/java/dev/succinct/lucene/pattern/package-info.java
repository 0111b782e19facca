// SPDX-License-Identifier: Apache-2.0
/** Token patterns in CQL, the query language of corpus linguistics. They know no index. */
@NullMarked
package dev.succinct.lucene.pattern;

import org.jspecify.annotations.NullMarked;
