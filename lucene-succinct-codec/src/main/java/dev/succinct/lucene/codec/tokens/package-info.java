/** What a token has beside its symbol: document, position, offsets, payload. Internal. */
@NullMarked
package dev.succinct.lucene.codec.tokens;

import org.jspecify.annotations.NullMarked;
