// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Counts hits, in all or by document. */
@Command(
    name = "count",
    description = "Count a word or phrase, and the documents that have it.",
    footer = {
      "  succinct count books.idx whale",
      "  succinct count books.idx \"white whale\" --by-document",
      "  succinct count books.idx whale --to 1000 --json"
    })
public final class CountCommand extends LookupCommand {
  private record Share(int doc, String source, int count) {}

  private record Result(
      String terms, long count, int documents, @Nullable List<Share> byDocument) {}

  @Parameters(index = "1", paramLabel = "TEXT", description = "A word, or a phrase in quotes.")
  String text = "";

  @Option(names = "--by-document", description = "List the count of each document too.")
  boolean byDocument;

  @Mixin Range range = new Range();

  /** Creates the command. */
  public CountCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run(OpenIndex index, Corpus corpus, Names names) throws IOException {
    range.validate();
    Hits hits = fields.find(index, corpus, text, terminal);
    Result result =
        byDocument || !range.isWhole()
            ? countEach(hits, names)
            : new Result(hits.phrase().toString(), hits.count(), hits.documents(), null);
    if (json) {
      terminal.json(result);
      return;
    }
    if (result.byDocument() != null && result.count() > 0) {
      Table table = new Table("lr").row("document", "count");
      result.byDocument().forEach(share -> table.row(share.source(), Text.number(share.count())));
      table.print(terminal);
    }
    terminal.println(
        Text.format(
            "%s of \"%s\" in %s",
            Text.count(result.count(), "occurrence"),
            Text.safe(result.terms()),
            Text.count(result.documents(), "document")));
  }

  private Result countEach(Hits hits, Names names) throws IOException {
    List<Share> shares = new ArrayList<>();
    IntSummaryStatistics counts = new IntSummaryStatistics();
    hits.forEachDocument(
        (doc, whole) -> {
          int count = range.isWhole() ? whole : hits.count(doc, range.from, range.to);
          if (count > 0) {
            counts.accept(count);
            if (byDocument) {
              shares.add(new Share(doc, names.of(doc), count));
            }
          }
        });
    return new Result(
        hits.phrase().toString(),
        counts.getSum(),
        (int) counts.getCount(),
        byDocument ? shares : null);
  }
}
