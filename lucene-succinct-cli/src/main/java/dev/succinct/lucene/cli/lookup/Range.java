// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import picocli.CommandLine.Option;

/** The options for a range of positions within a document. */
final class Range {
  @Option(
      names = "--from",
      paramLabel = "POSITION",
      description = "Start at this position of a document; the first is 0.")
  int from;

  @Option(names = "--to", paramLabel = "POSITION", description = "Stop before this position.")
  int to = Integer.MAX_VALUE;

  void validate() {
    LookupCommand.atLeast("--from", from, 0);
    LookupCommand.atLeast("--to", to, from);
  }

  boolean isWhole() {
    return from == 0 && to == Integer.MAX_VALUE;
  }
}
