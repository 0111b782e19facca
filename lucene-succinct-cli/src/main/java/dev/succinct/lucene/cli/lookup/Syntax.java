// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.terminal.Failure;
import picocli.CommandLine.Option;

/** The options that say how a typed text is to be read. Without them it is a phrase. */
public final class Syntax {
  @Option(
      names = "--wildcards",
      order = 90,
      description = "In the text, * is any characters, ? is one, and a|b is either word.")
  boolean wildcards;

  @Option(
      names = "--cql",
      order = 91,
      description = "The text is a pattern, like '[lemma=\"be\"] []{0,2} \".*ed\" within <s/>'.")
  boolean cql;

  @Option(
      names = "--longest",
      order = 92,
      description = "Of a pattern's matches, take only the longest that do not overlap.")
  boolean longest;

  /** Creates the defaults, for the command line to change. */
  public Syntax() {}

  /** Returns whether the text is a pattern, and fails if the options contradict each other. */
  boolean isPattern() {
    if (wildcards && cql) {
      throw new Failure("--wildcards and --cql exclude each other");
    } else if (longest && !wildcards && !cql) {
      throw new Failure("--longest needs --cql or --wildcards");
    }
    return wildcards || cql;
  }
}
