// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.FieldOptions;
import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Sheet;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.corpus.Corpus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What the look-ups share: an index, a field in it, a choice of documents and their names, and the
 * forms of output.
 */
abstract class LookupCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The index.")
  Path path = Path.of("");

  @Mixin FieldOptions fields = new FieldOptions();

  @Option(
      names = "--where",
      paramLabel = "QUERY",
      order = 99,
      description =
          "Look only in the documents that match, as in 'year:[1990 TO 1999]' or 'file:*moby*'.")
  @Nullable String where;

  @Option(
      names = "--name-field",
      paramLabel = "NAME",
      order = 102,
      description = "The stored field that names a document (default: source, path, id or title).")
  @Nullable String nameField;

  @Option(names = "--json", order = 103, description = "Print JSON.")
  boolean json;

  @Option(
      names = "--csv",
      order = 104,
      description = "Print CSV for a spreadsheet, with every row.")
  boolean csv;

  @Option(names = "--tsv", order = 105, description = "The same with tabs.")
  boolean tsv;

  final Terminal terminal;
  private @Nullable Query filter;

  LookupCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Looks something up and prints it. */
  abstract void run(OpenIndex index, Corpus corpus, Names names) throws IOException;

  @Override
  public final Integer call() throws IOException {
    if (Stream.of(json, csv, tsv).filter(chosen -> chosen).count() > 1) {
      throw new Failure("--json, --csv and --tsv exclude each other");
    }
    try (OpenIndex index = OpenIndex.open(path)) {
      Corpus corpus = fields.corpus(index);
      if (where != null) {
        filter = Queries.parse(where, index, corpus.field(), fields, terminal, true);
        if (new IndexSearcher(index.reader()).count(filter) == 0) {
          terminal.warn(
              "no document matches --where " + where + "; a kept field matches by its whole value");
        }
        corpus = corpus.where(filter);
      }
      run(index, corpus, new Names(index.reader(), nameField));
    }
    return 0;
  }

  final Finder finder(OpenIndex index, Corpus corpus, Syntax syntax) {
    return new Finder(index, corpus, fields, syntax, terminal);
  }

  /** Returns the query of {@code --where}, or null. The corpus already keeps to it. */
  final @Nullable Query filter() {
    return filter;
  }

  final boolean isSheet() {
    return csv || tsv;
  }

  /** Starts the CSV or TSV that was asked for. Its columns are named like the keys of the JSON. */
  final Sheet sheet(String... columns) throws IOException {
    return new Sheet(terminal, tsv ? '\t' : ',', List.of(columns));
  }

  /** Returns the limit that was given, or else the usual one, which a sheet does not have. */
  final int limit(@Nullable Integer given, int usual) {
    int limit = given != null ? given : isSheet() ? Integer.MAX_VALUE : usual;
    atLeast("--limit", limit, 1);
    return limit;
  }

  static void atLeast(String option, long value, long min) {
    if (value < min) {
      throw new Failure("%s must be at least %d, but is %d", option, min, value);
    }
  }

  /** Says that nothing was found, where results would be. Returns whether that is so. */
  final boolean reportIfNone(Finder.Found found) throws IOException {
    boolean none = found.hits().nth(1) == null;
    if (none) {
      terminal.note(found.quoted() + " does not occur.");
    }
    return none;
  }
}
