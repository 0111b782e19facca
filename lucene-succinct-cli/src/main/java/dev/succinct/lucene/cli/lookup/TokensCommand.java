// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Sheet;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Line;
import dev.succinct.lucene.corpus.Token;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Reads a document back from the sequence. */
@Command(
    name = "tokens",
    description = "List the tokens of a document.",
    footer = {
      "  succinct tokens books.idx books/moby-dick.txt --to 100",
      "  succinct tokens books.idx 0 --text"
    })
public final class TokensCommand extends DocumentCommand {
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

  @Option(names = "--text", description = "Print the terms as one line of text.")
  boolean asText;

  /** Creates the command. */
  public TokensCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run(OpenIndex index, Corpus corpus, int doc, String name) throws IOException {
    if (asText && isSheet()) {
      throw new Failure("--text excludes --csv and --tsv");

    } else if (isSheet()) {
      writeSheet(index, corpus, doc);
      return;
    }
    List<Token> tokens = corpus.tokens(doc, range.from, range.to);
    if (json) {
      terminal.json(new Result(doc, name, tokens.stream().map(Entry::of).toList()));
    } else if (asText) {
      terminal.println(Text.safe(Line.text(tokens)));
    } else {
      terminal.println("Document " + doc + ": " + Text.safe(name));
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

  private void writeSheet(OpenIndex index, Corpus corpus, int doc) throws IOException {
    Terms terms = MultiTerms.getTerms(index.reader(), corpus.field());
    boolean known = terms != null && terms.hasOffsets();
    try (TokenStream stream = corpus.tokenStream(doc, range.from, range.to)) {
      TermToBytesRefAttribute term = stream.getAttribute(TermToBytesRefAttribute.class);
      PositionIncrementAttribute increment = stream.addAttribute(PositionIncrementAttribute.class);
      OffsetAttribute offsets = stream.addAttribute(OffsetAttribute.class);
      Sheet sheet = sheet("term", "position", "startOffset", "endOffset");
      stream.reset();
      for (int position = -1; stream.incrementToken(); ) {
        position += increment.getPositionIncrement();
        sheet.row(
            Text.term(term.getBytesRef()),
            position,
            known ? offsets.startOffset() : null,
            known ? offsets.endOffset() : null);
      }
      stream.end();
    }
  }
}
