// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks;

import dev.succinct.lucene.benchmarks.corpus.CacheOption;
import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.lookups.PatternRace;
import dev.succinct.lucene.benchmarks.timing.Effort;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the {@link PatternRace}. */
@Command(
    name = "patterns",
    description = "Races token patterns against BlackLab, and against span and interval queries.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class PatternsCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin CacheOption cache;
  @Mixin Effort effort;

  @Option(
      names = {"-w", "--work"},
      paramLabel = "REGEX",
      description = "Times only the kinds of patterns whose name holds a match.")
  Pattern work = Pattern.compile("");

  @Option(names = "--prepare-only", description = "Builds the indexes, and times nothing.")
  boolean prepareOnly;

  @Parameters(arity = "1..*", paramLabel = "CORPUS", description = Corpus.SYNTAX)
  List<String> corpora;

  @Override
  public Integer call() throws IOException {
    effort.check();
    PrintWriter out = spec.commandLine().getOut();
    if (!prepareOnly) {
      PatternRace.printHead(out);
    }
    for (String name : corpora) {
      Corpus corpus = cache.corpus(name);
      try (Symbols text = corpus.symbols()) {
        PatternRace race = new PatternRace(corpus, text);
        if (!prepareOnly) {
          race.run(effort, work.asPredicate(), out);
        }
      }
    }
    return 0;
  }
}
