/**
 * Look-ups over a whole index: counts, concordances, collocates and the tokens of documents. Start
 * from {@link dev.succinct.lucene.corpus.Corpus}.
 */
@NullMarked
package dev.succinct.lucene.corpus;

import org.jspecify.annotations.NullMarked;
