// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import dev.succinct.lucene.cli.terminal.Terminal;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh.",
    footer = "  source <(succinct completion)")
final class CompletionCommand implements Callable<Integer> {
  private final Terminal terminal;

  CompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    terminal.println(AutoComplete.bash("succinct", Succinct.commandLine(terminal)));
    return 0;
  }
}
