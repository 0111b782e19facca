// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.terminal.Sheet;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.Line;
import java.io.IOException;
import java.util.List;

/** A line of a concordance as it is printed. The components are keys in the JSON output. */
record NamedLine(int doc, String source, int position, String left, String match, String right) {
  static NamedLine of(Line line, Names names) throws IOException {
    Hit hit = line.hit();
    return new NamedLine(
        hit.doc(),
        names.of(hit.doc()),
        hit.start(),
        line.leftText(),
        line.matchText(),
        line.rightText());
  }

  /** Starts a sheet for lines. */
  static Sheet sheet(LookupCommand command) throws IOException {
    return command.sheet("doc", "source", "position", "left", "match", "right");
  }

  void addTo(Sheet sheet) throws IOException {
    sheet.row(doc, source, position, left, match, right);
  }

  static void print(List<NamedLine> lines, Terminal terminal) throws IOException {
    Table table = new Table("lrrll").row("document", "position");
    for (NamedLine line : lines) {
      table.row(
          line.source,
          Integer.toString(line.position),
          line.left,
          "[" + line.match + "]",
          line.right);
    }
    table.print(terminal);
  }
}
