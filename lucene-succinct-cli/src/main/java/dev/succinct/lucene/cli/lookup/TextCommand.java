// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Corpus;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** Reads a document's original text back from the sequence. */
@Command(
    name = "text",
    description = "Print a document as it was written.",
    footer = {
      "  succinct text books.idx books/moby-dick.txt",
      "  succinct text books.idx 0 --from 1000 --to 1200"
    })
public final class TextCommand extends DocumentCommand {
  private record Result(int doc, String source, String text, @Nullable List<String> values) {}

  /** Creates the command. */
  public TextCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run(OpenIndex index, Corpus corpus, int doc, String name) throws IOException {
    if (!corpus.hasText(doc)) {
      throw new Failure(
          "%s does not keep the text of \"%s\"; succinct tokens --text prints its terms. For the text, index it again, or move a stored field there with convert --keep-text",
          index.path(), name);
    }
    String text = corpus.text(doc, range.from, range.to);
    if (json) {
      terminal.json(new Result(doc, name, text, range.isWhole() ? corpus.texts(doc) : null));
    } else if (isSheet()) {
      sheet("doc", "source", "text").row(doc, name, Text.oneLine(text).strip());
    } else {
      terminal.println(
          Text.safeLines(text.endsWith("\n") ? text.substring(0, text.length() - 1) : text));
    }
  }
}
