// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.write;

import dev.succinct.lucene.codec.vocabulary.VocabularyWriter;
import java.io.IOException;

/** The content of a field that is about to be written. Each method is called once, in order. */
interface TokenSource {
  /** Adds the terms that occur. */
  void readTerms(VocabularyWriter vocabulary) throws IOException;

  /**
   * Adds the tokens by document, position and term, given the symbol of each term that was added.
   */
  void readTokens(int[] symbolByOrdinal, TokenWriter tokens) throws IOException;
}
