// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.corpus;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --cache} option, for a command to mix in. */
@SuppressWarnings("NullAway.Init") // picocli sets the field
public final class CacheOption {
  @Option(
      names = "--cache",
      paramLabel = "FOLDER",
      defaultValue = "${env:SUCCINCT_CACHE:-benchmarks/target/cache}",
      description =
          "Holds corpora and indexes. Default: SUCCINCT_CACHE, or benchmarks/target/cache.")
  Path folder;

  /** Returns the cache that the user chose. */
  public Cache cache() {
    return new Cache(folder);
  }

  /** Returns a corpus in that cache; see {@link Corpus#named}. */
  public Corpus corpus(String name) throws IOException {
    return Corpus.named(name, cache());
  }
}
