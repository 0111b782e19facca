// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks;

import dev.succinct.lucene.benchmarks.corpus.MissingInputException;
import dev.succinct.lucene.benchmarks.hashes.HashesCommand;
import dev.succinct.lucene.benchmarks.sweep.SweepCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    description = "Measures lucene-succinct beside its rivals.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      PrepareCommand.class,
      SweepCommand.class,
      HashesCommand.class,
      SequencesCommand.class,
      PatternsCommand.class,
      TableCommand.class,
    })
public final class Benchmarks {
  private Benchmarks() {}

  /** Runs a subcommand and exits with its status. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  /** Returns the command, which reports a missing input without a stack trace. */
  public static CommandLine commandLine() {
    return new CommandLine(new Benchmarks())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (exception, command, parsed) -> {
              if (!(exception instanceof MissingInputException)) {
                throw exception;
              }
              command.getErr().println(exception.getMessage());
              return CommandLine.ExitCode.USAGE;
            });
  }
}
