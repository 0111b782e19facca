// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Sheet;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.cli.terminal.WebPage;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.Hits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows a page or a sample of a concordance. */
@Command(
    name = "kwic",
    description = "Show a word or phrase in context.",
    footer = {
      "  succinct kwic books.idx whale --start 1000 --limit 10",
      "  succinct kwic books.idx \"white whale\" --sort right --width 8",
      "  succinct kwic books.idx the --sample 42",
      "  succinct kwic books.idx --wildcards 'harpoon* line|rope'",
      "  succinct kwic books.idx whale --csv > whale.csv"
    })
public final class KwicCommand extends LookupCommand {
  private static final int LIMIT = 20;
  private static final int PAGE = 1 << 12;

  enum Side {
    LEFT,
    RIGHT
  }

  private record Result(String terms, long count, List<NamedLine> lines) {}

  @Parameters(
      index = "1",
      paramLabel = "TEXT",
      description = "A word, a phrase in quotes, or a pattern.")
  String text = "";

  @Mixin Syntax syntax = new Syntax();

  @Mixin Layer layer = new Layer();

  @Mixin Context context = new Context();

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Show at most N lines (default: 20, or all in a sheet or page).")
  @Nullable Integer limit;

  @Option(
      names = "--start",
      paramLabel = "N",
      description = "Start at the N-th line (default: ${DEFAULT-VALUE}).")
  long start = 1;

  @Option(
      names = "--sort",
      paramLabel = "SIDE",
      description = "Sort by the left or the right context, in dictionary order.")
  @Nullable Side sort;

  @Option(
      names = "--locale",
      paramLabel = "TAG",
      description = "Sort as this language does, like sv (default: Unicode's common order).")
  @Nullable String locale;

  @Option(
      names = "--sample",
      paramLabel = "SEED",
      description = "Draw the lines at random. A seed always draws the same ones.")
  @Nullable Long seed;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      arity = "0..1",
      fallbackValue = "-",
      description = "Write a page with the lines aligned, to FILE or else to standard output.")
  @Nullable Path html;

  /** Creates the command. */
  public KwicCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run(OpenIndex index, Corpus corpus, Names names) throws IOException {
    context.validate();
    atLeast("--start", start, 1);
    // A sample without a limit would be no sample.
    boolean all = limit == null && seed == null && (isSheet() || html != null);
    long most = all ? Long.MAX_VALUE : limit(Objects.requireNonNullElse(limit, LIMIT), LIMIT);
    if (seed != null && start != 1) {
      throw new Failure("--sample and --start exclude each other");
    } else if (locale != null && sort == null) {
      throw new Failure("--locale needs --sort");
    } else if (html != null && (json || isSheet())) {
      throw new Failure("--html excludes --json, --csv and --tsv");
    }

    Finder.Found found = finder(index, corpus, syntax).find(text);
    Hits hits = layer.of(found.hits());
    DictionaryOrder order =
        sort == null
            ? null
            : new DictionaryOrder(hits.corpus(), locale, context.width, sort == Side.LEFT);
    IOConsumer<IOConsumer<NamedLine>> lines =
        each ->
            select(hits, order, most, hit -> each.accept(context.line(hits.corpus(), hit, names)));
    if (html != null) {
      WebPage.write(
          html,
          terminal,
          out -> {
            ConcordancePage page = new ConcordancePage(out, found.terms(), path.toString());
            lines.accept(page::add);
            page.finish(hits.count());
          });
    } else if (isSheet()) {
      Sheet sheet = NamedLine.sheet(this);
      lines.accept(line -> line.addTo(sheet));
    } else {
      List<NamedLine> shown = new ArrayList<>();
      lines.accept(shown::add);
      print(found, shown);
    }
  }

  private void print(Finder.Found found, List<NamedLine> lines) throws IOException {
    Hits hits = found.hits();
    if (json) {
      terminal.json(new Result(found.terms(), hits.count(), lines));
    } else if (!reportIfNone(found)) {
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

  /** Streams the hits that the options choose. */
  private void select(Hits hits, @Nullable DictionaryOrder order, long most, IOConsumer<Hit> each)
      throws IOException {
    long from = Math.min(start - 1, hits.count());
    long to = from + Math.min(most, hits.count() - from);
    if (seed != null) {
      List<Hit> sample = hits.sample((int) most, seed);
      for (Hit hit : order == null ? sample : order.sort(sample)) {
        each.accept(hit);
      }
    } else if (order != null) {
      order.forEach(hits, from, to, each);
    } else {
      for (long done = from; done < to; done += PAGE) {
        for (Hit hit : hits.page(done + 1, (int) Math.min(PAGE, to - done))) {
          each.accept(hit);
        }
      }
    }
  }
}
