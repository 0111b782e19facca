// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Line;
import dev.succinct.lucene.corpus.Token;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reads a document back from the sequence. */
@Command(
    name = "tokens",
    description = "List the tokens of a document.",
    footer = {
      "  succinct tokens books.idx books/moby-dick.txt --to 100",
      "  succinct tokens books.idx 0 --text"
    })
public final class TokensCommand extends LookupCommand {
  private record Entry(
      String term, int position, @Nullable Integer startOffset, @Nullable Integer endOffset) {
    static Entry of(Token token) {
      boolean known = token.startOffset() >= 0;
      return new Entry(
          token.text(),
          token.position(),
          known ? token.startOffset() : null,
          known ? token.endOffset() : null);
    }
  }

  private record Result(int doc, String source, List<Entry> tokens) {}

  @Parameters(
      index = "1",
      paramLabel = "DOCUMENT",
      description = "Its name as the other commands show it, or its number from 0.")
  String document = "";

  @Option(names = "--by-name", description = "DOCUMENT is a name, even if it is all digits.")
  boolean byName;

  @Mixin Range range = new Range();

  @Option(names = "--text", description = "Print the terms as one line of text.")
  boolean asText;

  /** Creates the command. */
  public TokensCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run(OpenIndex index, Corpus corpus, Names names) throws IOException {
    range.validate();
    int doc =
        !byName && document.matches("[0-9]{1,9}")
            ? Integer.parseInt(document)
            : names.find(document);
    List<Token> tokens = corpus.tokens(doc, range.from, range.to);
    if (json) {
      terminal.json(new Result(doc, names.of(doc), tokens.stream().map(Entry::of).toList()));
    } else if (asText) {
      terminal.println(Text.safe(Line.text(tokens)));
    } else {
      terminal.println("Document " + doc + ": " + Text.safe(names.of(doc)));
      boolean offsets = !tokens.isEmpty() && tokens.getFirst().startOffset() >= 0;
      Table table = new Table("rll").row("position", "term", offsets ? "characters" : "");
      for (Token token : tokens) {
        table.row(
            Integer.toString(token.position()),
            token.text(),
            offsets ? token.startOffset() + "-" + token.endOffset() : "");
      }
      table.print(terminal);
    }
  }
}
