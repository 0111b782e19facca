// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.terminal.Sheet;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of a concordance. The components are keys in the JSON output: three parts as terms, and
 * the same as they were written, which are null if the document does not keep its text.
 */
record NamedLine(
    int doc,
    String source,
    int position,
    String left,
    String match,
    String right,
    @Nullable String leftText,
    @Nullable String matchText,
    @Nullable String rightText) {
  /** What a person sees of a line. Parts that are {@code written} have their own spaces. */
  record Shown(String left, String match, String right, boolean written) {}

  Shown shown() {
    return leftText == null || matchText == null || rightText == null
        ? new Shown(left, match, right, false)
        : new Shown(Text.oneLine(leftText), Text.oneLine(matchText), Text.oneLine(rightText), true);
  }

  /** Starts a sheet for lines. */
  static Sheet sheet(LookupCommand command) throws IOException {
    return command.sheet("doc", "source", "position", "left", "match", "right");
  }

  void addTo(Sheet sheet) throws IOException {
    Shown shown = shown();
    sheet.row(doc, source, position, shown.left().strip(), shown.match(), shown.right().strip());
  }

  static void print(List<NamedLine> lines, Terminal terminal) throws IOException {
    boolean written = lines.stream().anyMatch(line -> line.matchText != null);
    Table table = new Table(written ? "lrjl" : "lrrll").row("document", "position");
    for (NamedLine line : lines) {
      Shown shown = line.shown();
      String position = Integer.toString(line.position);
      String match = "[" + shown.match() + "]";
      if (written) {
        String space = shown.written() ? "" : " ";
        table.row(line.source, position, shown.left() + space, match + space + shown.right());
      } else {
        table.row(line.source, position, shown.left(), match, shown.right());
      }
    }
    table.print(terminal);
  }
}
