// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.inspect;

import dev.succinct.lucene.cli.index.FieldOptions;
import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.lookup.Finder;
import dev.succinct.lucene.cli.lookup.Syntax;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.cli.terminal.WebPage;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.corpus.Phrase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a {@link Report}, or writes it as a {@link Page}. */
@Command(
    name = "inspect",
    description = {
      "Describe an index's segments, fields and bytes.",
      "n is a field's number of tokens, σ its number of terms, and H0 the bits that a token needs if only the terms' frequencies are known (their entropy). The sizes add up to the bytes in the folder."
    },
    footer = {
      "  succinct inspect books.idx",
      "  succinct inspect books.idx --html books.html whale \"white whale\""
    })
public final class InspectCommand implements Callable<Integer> {
  private static final int SLICES = 200;
  private static final int DEFAULT_PLOTS = 3;

  @Parameters(index = "0", paramLabel = "INDEX", description = "The index.")
  Path path = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "TEXT",
      description = "With --html, a word or phrase to plot (default: the three commonest terms).")
  List<String> texts = new ArrayList<>();

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description =
          "Write one self-contained page with the sizes, the frequency curve and dispersion plots; - is standard output.")
  @Nullable Path html;

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "Print N levels of the tree of sizes (default: all).")
  int depth = Integer.MAX_VALUE;

  @Mixin Syntax syntax = new Syntax();

  @Mixin FieldOptions fields = new FieldOptions();

  @Option(names = "--json", order = 103, description = "Print JSON.")
  boolean json;

  private final Terminal terminal;

  /** Creates the command. */
  public InspectCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (html == null && !texts.isEmpty()) {
      throw new Failure("plotting \"%s\" needs --html FILE", texts.getFirst());
    } else if (html != null && json) {
      throw new Failure("--html and --json exclude each other");
    } else if (depth < 0) {
      throw new Failure("--depth must be at least 0, but is %d", depth);
    }
    try (OpenIndex index = OpenIndex.open(path)) {
      Report report = Report.of(index);
      if (html != null) {
        String page = page(index, report);
        WebPage.write(html, terminal, out -> out.write(page));
      } else if (json) {
        terminal.json(report);
      } else {
        print(report);
      }
    }
    return 0;
  }

  private void print(Report report) throws IOException {
    terminal.println(Text.safe(report.path()) + ": " + report.summary());
    terminal.println("");
    Table table = new Table("lllrrrlll").row(Report.COLUMNS.toArray(String[]::new));
    report.rows().forEach(row -> table.row(row.toArray(String[]::new)));
    table.print(terminal);
    terminal.println("");
    Table tree = new Table("lrr").row("", "bytes", "bits/token");
    addRows(tree, report.size(), "", "", depth);
    tree.print(terminal);
  }

  private static void addRows(Table tree, SizeNode node, String branch, String indent, int levels) {
    tree.row(branch + node.name(), Text.number(node.bytes()), node.bitsText());
    for (int i = 0; levels > 0 && i < node.children().size(); i++) {
      boolean last = i == node.children().size() - 1;
      addRows(
          tree,
          node.children().get(i),
          indent + (last ? "└─ " : "├─ "),
          indent + (last ? "   " : "│  "),
          levels - 1);
    }
  }

  private String page(OpenIndex index, Report report) throws IOException {
    Page page = new Page(report);
    if (texts.isEmpty() && (index.succinctFields().isEmpty() || fields.isMixed(index))) {
      return page.finish();
    }
    Corpus corpus = fields.corpus(index);
    Frequencies frequencies = Frequencies.of(index.reader(), corpus.field());
    page.addFrequencies(corpus.field(), frequencies);
    List<Finder.Found> plots = new ArrayList<>();
    for (String text : texts) {
      plots.add(new Finder(index, corpus, fields, syntax, terminal).find(text));
    }
    if (texts.isEmpty()) {
      for (Frequencies.Entry entry : frequencies.top().stream().limit(DEFAULT_PLOTS).toList()) {
        plots.add(
            new Finder.Found(
                Text.term(entry.term()),
                corpus.find(Phrase.of(List.of(entry.term()), new int[1]))));
      }
    }
    page.startDispersion(corpus.field());
    for (Finder.Found plot : plots) {
      Hits hits = plot.hits();
      page.addDispersion(plot.terms(), hits.count(), hits.dispersion(SLICES), corpus.size());
    }
    return page.finish();
  }
}
