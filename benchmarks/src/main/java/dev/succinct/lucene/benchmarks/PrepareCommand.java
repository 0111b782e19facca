// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks;

import dev.succinct.lucene.benchmarks.corpus.CacheOption;
import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Fills the cache ahead of a measurement. */
@Command(name = "prepare", description = "Prepares corpora and prints their statistics.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class PrepareCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin CacheOption cache;

  @Parameters(arity = "1..*", paramLabel = "CORPUS", description = Corpus.SYNTAX)
  List<String> corpora;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    for (String name : corpora) {
      try (Symbols symbols = cache.corpus(name).symbols()) {
        out.printf(
            Locale.ROOT,
            "%s: %,d documents, %,d tokens, %,d terms, H0 %.2f bits%n",
            name,
            symbols.documents(),
            symbols.length(),
            symbols.alphabetSize(),
            symbols.entropy());
      }
    }
    return 0;
  }
}
