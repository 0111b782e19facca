// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.request;

import dev.succinct.lucene.corpus.Phrase;
import org.apache.lucene.search.PhraseQuery;

/**
 * A text after analysis.
 *
 * @param query starts at position 0, with holes where the analyzer removed words between terms
 * @param holesAfter the number of words that it removed after the last term
 */
public record FieldPhrase(PhraseQuery query, int holesAfter) {
  /** Returns the name that the field has in the index. */
  public String field() {
    return query.getField();
  }

  /** Returns the phrase for look-ups. */
  public Phrase phrase() {
    return Phrase.of(query).withHoles(0, holesAfter);
  }
}
