// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.terminal;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Streams rows of CSV or TSV to standard output, as spreadsheets expect them: UTF-8 with a
 * byte-order mark, CRLF, and quotes as in RFC 4180.
 */
public final class Sheet {
  /** A spreadsheet would run such a cell as a formula, or drop its first apostrophe. */
  private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}]*+[-=+@＝＋－＠]|['\\t\\r]");

  private final Writer out;
  private final char separator;

  /** Writes the header. */
  public Sheet(Terminal terminal, char separator, List<String> columns) throws IOException {
    out = terminal.out();
    this.separator = separator;
    out.write(0xFEFF);
    row(columns.toArray());
  }

  /** Writes a row. A number stays a number, null is an empty cell, and all else stays text. */
  public void row(@Nullable Object... cells) throws IOException {
    for (int k = 0; k < cells.length; k++) {
      if (k > 0) {
        out.write(separator);
      }
      Object cell = cells[k];
      out.write(
          cell == null ? "" : cell instanceof Number ? cell.toString() : text(cell.toString()));
    }
    out.write("\r\n");
  }

  private static String text(String cell) {
    String text = (FORMULA.matcher(cell).lookingAt() ? "'" : "") + Text.safe(cell);
    // Both marks are quoted in either format: a spreadsheet that splits at the wrong one must not
    // find a formula behind it.
    boolean quoted = text.chars().anyMatch(c -> c == '"' || c == ',' || c == ';');
    return quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
