// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.cli.terminal.Failure;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how files become documents. */
public final class InputOptions {
  @Option(names = "--lines", description = "A document is a line. Blank lines are skipped.")
  boolean lines;

  @Option(
      names = "--jsonl",
      paramLabel = "KEY",
      description =
          "A document is the text under KEY in a JSON Lines record. A dot leads into an object, and an array gives several values.")
  @Nullable String key;

  @Option(
      names = "--name-key",
      paramLabel = "KEY",
      description = "With --jsonl, the key that names a document (default: its file and line).")
  @Nullable String nameKey;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of files without a byte-order mark (default: detect it).")
  @Nullable Charset encoding;

  @Option(
      names = "--max-chars",
      paramLabel = "N",
      description = "Refuse a document or record of more characters (default: ${DEFAULT-VALUE}).")
  int maxChars = 50_000_000;

  /** Creates the defaults, for the command line to change. */
  public InputOptions() {}

  /** Fails if the options contradict each other. */
  public void validate() {
    if (lines && key != null) {
      throw new Failure("--lines and --jsonl exclude each other");
    } else if (nameKey != null && key == null) {
      throw new Failure("--name-key needs --jsonl");
    } else if (maxChars < 1) {
      throw new Failure("--max-chars must be at least 1, but is %d", maxChars);
    }
  }
}
