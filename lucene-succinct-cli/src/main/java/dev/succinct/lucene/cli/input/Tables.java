// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Text;
import java.io.FilterReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads CSV and TSV with Commons CSV. A row is a document. */
final class Tables {
  private record Row(long line, List<String> cells) {
    long filled() {
      return cells.stream().filter(cell -> !Source.isBlank(cell)).count();
    }

    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  /** The parser reads ahead by less than this. */
  private static final int READ_AHEAD = 1 << 14;

  /** So many characters show how a table is written. */
  private static final int SAMPLE = 1 << 16;

  private final Source source;
  private final InputOptions options;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final Deque<Row> ahead = new ArrayDeque<>();
  private long line = 1;
  private long length;

  private Tables(Source source) throws IOException {
    this.source = source;
    options = source.options();
    boolean tabs = options.format == Format.TSV || source.file().extension().matches("tsv|tab");
    PushbackReader text = new PushbackReader(source.decoder(), SAMPLE);
    char[] sample = new char[SAMPLE];
    int size = 0;
    for (int count; size < SAMPLE && (count = text.read(sample, size, SAMPLE - size)) >= 0; ) {
      size += count;
    }
    text.unread(sample, 0, size);
    Reader bounded =
        new FilterReader(text) {
          @Override
          public int read(char[] target, int offset, int room) throws IOException {
            source.checkLength(length - READ_AHEAD, line);
            int count = in.read(target, offset, room);
            length += count;
            return count;
          }
        };
    parser = Dialect.of(new String(sample, 0, size), options, tabs).format().parse(bounded);
    records = parser.iterator();
  }

  static void read(Source source) throws IOException {
    Tables table = new Tables(source);
    for (Row row; table.ahead.size() < Dialect.HEAD_ROWS && (row = table.parseRow()) != null; ) {
      table.ahead.add(row);
    }
    if (table.ahead.isEmpty()) {
      return;
    } else if (source.options().columns.isEmpty()) {
      table.readEveryCell();
    } else {
      table.readColumns();
    }
  }

  private void readEveryCell() throws IOException {
    source.warn(
        "indexed every cell, the first row too; --column chooses from "
            + new Header(widest().cells()));
    for (Row row = next(); row != null; row = next()) {
      source.add(new Entry(source.place(row.line()), row.cells(), Map.of()));
    }
  }

  private void readColumns() throws IOException {
    Header header = header();
    List<Integer> texts =
        options.columns.stream().map(name -> column(header, name)).distinct().toList();
    int nameColumn = options.nameKey == null ? -1 : column(header, options.nameKey);
    Map<String, Integer> keptColumns = new LinkedHashMap<>();
    options.kept().forEach((field, name) -> keptColumns.put(field, column(header, name)));
    int width = header.cells().size();
    boolean warned = false;
    for (Row row = next(); row != null; row = next()) {
      if (!options.noHeader && row.cells().equals(header.cells())) {
        continue; // as where files were joined
      } else if (!options.noHeader
          && row.cells().stream().skip(width).anyMatch(cell -> !Source.isBlank(cell))) {
        throw source.bad(
            row.line(),
            Text.format(
                "the row has %d cells, and the header %d; put text that has the separator in quotes, or give --separator",
                row.cells().size(), width));
      } else if (!warned && row.cells().size() <= Collections.max(texts)) {
        warned = true;
        source.warn("the row at line " + row.line() + " ends before its text, as may others");
      }
      Map<String, List<String>> kept = new LinkedHashMap<>();
      for (Map.Entry<String, Integer> column : keptColumns.entrySet()) {
        kept.put(column.getKey(), List.of(row.cell(column.getValue())));
      }
      String name = nameColumn < 0 ? "" : row.cell(nameColumn).strip();
      source.add(
          new Entry(
              name.isEmpty() ? source.place(row.line()) : name,
              texts.stream().map(row::cell).toList(),
              kept));
    }
  }

  /** Passes the header and any title above it. */
  private Header header() {
    Row widest = widest();
    if (options.noHeader) {
      return new Header(
          IntStream.rangeClosed(1, widest.cells().size()).mapToObj(Integer::toString).toList());
    }
    List<Row> named =
        ahead.stream().filter(row -> Header.names(row.cells(), options.columns)).toList();
    // A title, or a note above the table, may have the very word that names a column.
    List<Row> headers =
        named.stream().filter(row -> row.filled() > 1 || Source.isBlank(row.cell(0))).toList();
    Row header =
        headers.stream()
            .filter(row -> row.cells().size() >= widest.filled())
            .findFirst()
            .or(() -> headers.stream().findFirst())
            .orElse(named.isEmpty() ? widest : named.getFirst());
    while (ahead.removeFirst().line() != header.line()) {}
    return new Header(header.cells());
  }

  private Row widest() {
    return Collections.max(ahead, Comparator.comparingLong(Row::filled));
  }

  private int column(Header header, String name) {
    List<Integer> columns = header.find(name);
    if (columns.size() != 1) {
      throw new Failure(
          "%s: %s \"%s\"; the header has %s%s",
          source.file().name(),
          columns.isEmpty() ? "no column is named" : "several columns are named",
          name,
          header,
          options.noHeader ? "" : " (with --no-header, columns go by number)");
    }
    return columns.getFirst();
  }

  private @Nullable Row next() throws IOException {
    return ahead.isEmpty() ? parseRow() : ahead.removeFirst();
  }

  /** Returns the next row that is not blank, or null. */
  private @Nullable Row parseRow() throws IOException {
    try {
      while (records.hasNext()) {
        Row row = new Row(line, records.next().stream().map(Source::clean).toList());
        source.checkLength(row.cells().stream().mapToLong(String::length).sum(), line);
        line = parser.getCurrentLineNumber() + 1;
        length = 0;
        boolean hint =
            row.line() == 1 && Dialect.HINT.matcher(source.decoder().start()).lookingAt();
        if (row.filled() > 0 && !hint) {
          return row;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw source.bad(
            line,
            "a quoted cell does not end where it should; --no-quotes takes quotation marks as text");
      }
      throw e.getCause();
    }
  }
}
