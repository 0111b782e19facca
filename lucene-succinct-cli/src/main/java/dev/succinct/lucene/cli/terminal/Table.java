// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.terminal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Rows of text in aligned columns. Every cell goes through {@link Text#safe}. */
public final class Table {
  /** A longer cell pushes the rest of its own row aside, and leaves the other rows alone. */
  private static final int MAX_WIDTH = 120;

  private final String alignment;
  private final int[] widths;
  private final List<List<String>> rows = new ArrayList<>();

  /**
   * Takes one letter for each column: {@code l} aligns it left, {@code r} right, and {@code j}
   * right with no space before the next.
   */
  public Table(String alignment) {
    this.alignment = alignment;
    widths = new int[alignment.length()];
  }

  /** Adds a row, which may leave out its last cells. */
  public Table row(String... cells) {
    List<String> row = Stream.of(cells).map(Text::safe).toList();
    for (int column = 0; column < cells.length; column++) {
      widths[column] = Math.max(widths[column], Math.min(MAX_WIDTH, Text.width(row.get(column))));
    }
    rows.add(row);
    return this;
  }

  /** Prints the rows. */
  public void print(Terminal terminal) throws IOException {
    print(terminal, "");
  }

  /** Prints the rows, each after an indent. */
  public void print(Terminal terminal, String indent) throws IOException {
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(indent);
      for (int column = 0; column < row.size(); column++) {
        String cell = row.get(column);
        String padding = " ".repeat(Math.max(0, widths[column] - Text.width(cell)));
        char side = alignment.charAt(column);
        line.append(side == 'l' ? cell + padding : padding + cell).append(side == 'j' ? "" : "  ");
      }
      terminal.println(line.toString().stripTrailing());
    }
  }
}
