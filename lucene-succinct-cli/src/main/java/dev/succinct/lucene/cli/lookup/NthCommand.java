// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.Hits;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Shows one hit, by its number. */
@Command(
    name = "nth",
    description = "Show the N-th occurrence of a word or phrase.",
    footer = {"  succinct nth books.idx whale 1000", "  succinct nth books.idx \"white whale\" -1"})
public final class NthCommand extends LookupCommand {
  @Parameters(
      index = "1",
      paramLabel = "TEXT",
      description = "A word, a phrase in quotes, or a pattern.")
  String text = "";

  @Mixin Syntax syntax = new Syntax();

  @Mixin Layer layer = new Layer();

  @Parameters(
      index = "2",
      paramLabel = "N",
      description = "1 is the first in the index, and -1 the last.")
  long n;

  @Mixin Context context = new Context();

  /** Creates the command. */
  public NthCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run(OpenIndex index, Corpus corpus, Names names) throws IOException {
    context.validate();
    if (n == 0) {
      throw new Failure("N must not be 0: 1 is the first occurrence, and -1 the last");
    }
    Finder.Found found = finder(index, corpus, syntax).find(text);
    Hits hits = layer.of(found.hits());
    long j = n > 0 ? n : hits.count() + n + 1;
    Hit hit = j < 1 ? null : hits.nth(j);
    if (hit == null) {
      throw new Failure(
          "there is no occurrence %d: %s occurs %s",
          n, found.quoted(), Text.count(hits.count(), "time"));
    }
    NamedLine line = context.line(hits.corpus(), hit, names);
    if (json) {
      terminal.json(line);
    } else if (isSheet()) {
      line.addTo(NamedLine.sheet(this));
    } else {
      NamedLine.print(List.of(line), terminal);
    }
  }
}
