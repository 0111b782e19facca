// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.FieldOptions;
import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the look-ups share: an index, a field in it, the names of documents, and JSON. */
abstract class LookupCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The index.")
  Path path = Path.of("");

  @Mixin FieldOptions fields = new FieldOptions();

  @Option(
      names = "--name-field",
      paramLabel = "NAME",
      order = 102,
      description = "The stored field that names a document (default: source, path, id or title).")
  @Nullable String nameField;

  @Option(names = "--json", order = 103, description = "Print JSON.")
  boolean json;

  final Terminal terminal;

  LookupCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Looks something up and prints it. */
  abstract void run(OpenIndex index, Corpus corpus, Names names) throws IOException;

  @Override
  public final Integer call() throws IOException {
    try (OpenIndex index = OpenIndex.open(path)) {
      run(index, fields.corpus(index), new Names(index.reader(), nameField));
    }
    return 0;
  }

  static void atLeast(String option, long value, long min) {
    if (value < min) {
      throw new Failure("%s must be at least %d, but is %d", option, min, value);
    }
  }

  /** Says that nothing was found, where results would be. Returns whether that is so. */
  final boolean reportIfNone(Hits hits) throws IOException {
    boolean none = hits.nth(1) == null;
    if (none) {
      terminal.note("\"" + hits.phrase() + "\" does not occur.");
    }
    return none;
  }
}
