/**
 * What turns terms back into the text that they came from. Not exported.
 *
 * <p>A postings format sees only tokens, so the rest of the text arrives with them: one token at
 * each position has a {@link dev.succinct.lucene.text.Remainder} as its payload. Payloads belong to
 * the field itself, so they go to whichever format has the field, come through every kind of merge,
 * and are hidden with it. A {@link dev.succinct.lucene.text.Companion} lists a document's values.
 */
@NullMarked
package dev.succinct.lucene.text;

import org.jspecify.annotations.NullMarked;
