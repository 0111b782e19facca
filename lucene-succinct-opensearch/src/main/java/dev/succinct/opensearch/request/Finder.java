// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.request;

import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.pattern.TokenPattern;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.IOFunction;

/**
 * A {@link LookUp} as one shard runs it.
 *
 * @param field the name that the field has in the index
 * @param required terms that every document with a hit has; not necessarily all of them
 * @param hits finds the hits in a segment's corpus of that field
 */
public record Finder(String field, List<Term> required, IOFunction<Corpus, Hits> hits) {
  /** Finds a phrase. */
  public static Finder of(FieldPhrase phrase) {
    return new Finder(
        phrase.field(), List.of(phrase.query().getTerms()), corpus -> corpus.find(phrase.phrase()));
  }

  /** Finds a pattern. */
  public static Finder of(String field, TokenPattern pattern) {
    return new Finder(field, List.of(), corpus -> corpus.find(pattern));
  }

  /** Finds the same hits, whose lines and neighbours are those of a layer. */
  Finder on(String layer) {
    return new Finder(field, required, corpus -> hits.apply(corpus).on(layer));
  }
}
