// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Sheet;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Distribution;
import dev.succinct.lucene.corpus.Hits;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows the distribution of the term after, or before, a phrase. */
@Command(
    name = "next",
    description = "Show which words follow a word or phrase.",
    footer = {
      "  succinct next books.idx \"the white\"",
      "  succinct next books.idx whale --previous"
    })
public final class NextCommand extends LookupCommand {
  private record Entry(String term, long count) {}

  private record Result(String terms, long count, int distinct, List<Entry> top) {}

  @Parameters(
      index = "1",
      paramLabel = "TEXT",
      description = "A word, a phrase in quotes, or a pattern.")
  String text = "";

  @Mixin Syntax syntax = new Syntax();

  @Mixin Layer layer = new Layer();

  @Option(names = "--previous", description = "Show the words before it instead.")
  boolean previous;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Show at most N words (default: 20, or all in a sheet).")
  @Nullable Integer limit;

  /** Creates the command. */
  public NextCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run(OpenIndex index, Corpus corpus, Names names) throws IOException {
    int most = limit(limit, 20);
    Finder.Found found = finder(index, corpus, syntax).find(text);
    Hits hits = layer.of(found.hits());
    Distribution words = previous ? hits.previous(most) : hits.next(most);
    List<Entry> top =
        words.top().stream().map(entry -> new Entry(entry.text(), entry.count())).toList();
    if (json) {
      terminal.json(new Result(found.terms(), words.hits(), words.distinct(), top));
    } else if (isSheet()) {
      Sheet sheet = sheet("term", "count");
      for (Entry entry : top) {
        sheet.row(entry.term(), entry.count());
      }
    } else if (!reportIfNone(found)) {
      Table table = new Table("lrr").row(previous ? "previous" : "next", "count", "share");
      for (Entry entry : top) {
        table.row(
            entry.term(),
            Text.number(entry.count()),
            Text.format("%.1f%%", 100.0 * entry.count() / words.hits()));
      }
      table.print(terminal);
    }
  }
}
