// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.pattern.TokenPattern;
import java.io.IOException;
import picocli.CommandLine.Option;

/** The option that chooses the layer whose terms a look-up shows. */
final class Layer {
  @Option(
      names = {"--layer", "--by"},
      paramLabel = "NAME",
      order = 93,
      description = "Show this layer of an annotated index, like lemma or pos (default: word).")
  String name = TokenPattern.WORD;

  Hits of(Hits hits) throws IOException {
    return name.equals(TokenPattern.WORD) ? hits : hits.on(name);
  }
}
