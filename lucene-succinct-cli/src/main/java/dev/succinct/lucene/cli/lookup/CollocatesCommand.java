// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Sheet;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Collocate;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hits;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Ranks the terms near a phrase. */
@Command(
    name = "collocates",
    description = "Rank the words that occur near a word or phrase.",
    footer = {
      "  succinct collocates books.idx whale",
      "  succinct collocates books.idx whale --left 0 --right 1 --measure mi"
    })
public final class CollocatesCommand extends LookupCommand {
  enum Measure {
    LOGDICE(Collocate.Measure.LOG_DICE),
    MI(Collocate.Measure.MUTUAL_INFORMATION),
    LL(Collocate.Measure.LOG_LIKELIHOOD);

    private final Collocate.Measure measure;

    Measure(Collocate.Measure measure) {
      this.measure = measure;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private record Entry(String term, long count, long frequency, double score) {}

  private record Result(String terms, long count, String measure, List<Entry> top) {}

  @Parameters(
      index = "1",
      paramLabel = "TEXT",
      description = "A word, a phrase in quotes, or a pattern.")
  String text = "";

  @Mixin Syntax syntax = new Syntax();

  @Mixin Layer layer = new Layer();

  @Option(
      names = "--left",
      paramLabel = "N",
      description = "Look at N positions before it (default: ${DEFAULT-VALUE}).")
  int left = 5;

  @Option(
      names = "--right",
      paramLabel = "N",
      description = "Look at N positions after it (default: ${DEFAULT-VALUE}).")
  int right = 5;

  @Option(
      names = "--measure",
      paramLabel = "NAME",
      description = "logdice (the default), mi for mutual information, or ll for log-likelihood.")
  Measure measure = Measure.LOGDICE;

  @Option(
      names = "--min-count",
      paramLabel = "N",
      description = "Leave out words that are near it fewer times (default: ${DEFAULT-VALUE}).")
  long minCount = 2;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Show at most N words (default: 20, or all in a sheet).")
  @Nullable Integer limit;

  /** Creates the command. */
  public CollocatesCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run(OpenIndex index, Corpus corpus, Names names) throws IOException {
    atLeast("--left", left, 0);
    atLeast("--right", right, 0);
    atLeast("--min-count", minCount, 1);
    int most = limit(limit, 20);
    Finder.Found found = finder(index, corpus, syntax).find(text);
    Hits hits = layer.of(found.hits());
    List<Entry> top =
        hits.collocates(left, right, measure.measure, minCount, most).stream()
            .map(near -> new Entry(near.text(), near.count(), near.frequency(), near.score()))
            .toList();
    if (json) {
      terminal.json(new Result(found.terms(), hits.count(), measure.toString(), top));
    } else if (isSheet()) {
      Sheet sheet = sheet("term", "count", "frequency", "score");
      for (Entry entry : top) {
        sheet.row(entry.term(), entry.count(), entry.frequency(), entry.score());
      }
    } else if (!top.isEmpty()) {
      Table table = new Table("lrrr").row("collocate", "near", "in all", measure.toString());
      for (Entry entry : top) {
        table.row(
            entry.term(),
            Text.number(entry.count()),
            Text.number(entry.frequency()),
            Text.format("%.2f", entry.score()));
      }
      table.print(terminal);
    } else if (!reportIfNone(found)) {
      terminal.note("No word is near it " + Text.count(minCount, "time") + "; see --min-count.");
    }
  }
}
