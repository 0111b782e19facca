// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.corpus.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows a page or a sample of a concordance. */
@Command(
    name = "kwic",
    description = {
      "Show a word or phrase in context.",
      "The context is the indexed terms: _ is a position without one, and a|b are two at one position."
    },
    footer = {
      "  succinct kwic books.idx whale --start 1000 --limit 10",
      "  succinct kwic books.idx \"white whale\" --sort right --width 8",
      "  succinct kwic books.idx the --sample 42"
    })
public final class KwicCommand extends LookupCommand {
  enum Side {
    LEFT,
    RIGHT
  }

  private record Result(String terms, long count, List<NamedLine> lines) {}

  @Parameters(index = "1", paramLabel = "TEXT", description = "A word, or a phrase in quotes.")
  String text = "";

  @Option(
      names = "--width",
      paramLabel = "N",
      description = "Show N positions on either side (default: ${DEFAULT-VALUE}).")
  int width = 5;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Show at most N lines (default: ${DEFAULT-VALUE}).")
  int limit = 20;

  @Option(
      names = "--start",
      paramLabel = "N",
      description = "Start at the N-th line (default: ${DEFAULT-VALUE}).")
  long start = 1;

  @Option(
      names = "--sort",
      paramLabel = "SIDE",
      description = "Sort by the left or the right context.")
  @Nullable Side sort;

  @Option(
      names = "--sample",
      paramLabel = "SEED",
      description = "Draw the lines at random. A seed always draws the same ones.")
  @Nullable Long seed;

  /** Creates the command. */
  public KwicCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run(OpenIndex index, Corpus corpus, Names names) throws IOException {
    atLeast("--width", width, 0);
    atLeast("--limit", limit, 1);
    atLeast("--start", start, 1);
    if (seed != null && start != 1) {
      throw new Failure("--sample and --start exclude each other");
    }
    Hits hits = fields.find(index, corpus, text, terminal);
    List<NamedLine> lines = new ArrayList<>();
    for (Line line : lines(corpus, hits)) {
      lines.add(NamedLine.of(line, names));
    }
    if (json) {
      terminal.json(new Result(hits.phrase().toString(), hits.count(), lines));
    } else if (!reportIfNone(hits)) {
      NamedLine.print(lines, terminal);
      if (lines.size() < hits.count()) {
        terminal.flush();
        terminal.note(
            Text.format(
                "%,d of %s; see --limit and --start.",
                lines.size(), Text.count(hits.count(), "occurrence")));
      }
    }
  }

  private List<Line> lines(Corpus corpus, Hits hits) throws IOException {
    Comparator<Line> order = sort == Side.LEFT ? Line.BY_LEFT : Line.BY_RIGHT;
    if (sort != null && seed == null) {
      long skipped = Math.min(start - 1, hits.count());
      return hits
          .sortedLines(width, order, Math.clamp(skipped + limit, 0, Integer.MAX_VALUE))
          .stream()
          .skip(skipped)
          .toList();
    }
    List<Line> lines = new ArrayList<>();
    for (Hit hit : seed == null ? hits.page(start, limit) : hits.sample(limit, seed)) {
      lines.add(corpus.line(hit, width));
    }
    if (sort != null) {
      lines.sort(order);
    }
    return lines;
  }
}
