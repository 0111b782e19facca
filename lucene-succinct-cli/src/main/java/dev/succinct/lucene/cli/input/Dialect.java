// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * How a table is written, as its first rows show.
 *
 * @param quoted whether quotation marks enclose cells; in much TSV they are just text
 * @param escaped whether a backslash stands before a quotation mark in a cell, as Spark writes it
 */
record Dialect(String separator, boolean quoted, boolean escaped) {
  /** A header is looked for in so many rows. */
  static final int HEAD_ROWS = 100;

  /** The score of a header of one column, and the least of one with several. */
  private static final int ONE_COLUMN = 2;

  private static final int COLUMNS = 3;

  private static final List<String> SEPARATORS = List.of(",", ";", "\t", "|");

  /** The line with which a file tells Excel its separator. */
  static final Pattern HINT = Pattern.compile("(?i)\"?sep=([^\\r\\n\"])");

  CSVFormat format() {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setQuote(quoted ? Character.valueOf('"') : null)
        .setEscape(escaped ? Character.valueOf('\\') : null)
        .setIgnoreSurroundingSpaces(!separator.isBlank())
        .get();
  }

  /** Chooses the separator that gives a header, and then the most rows of one width. */
  static Dialect of(String start, InputOptions options, boolean tabs) {
    Set<String> candidates = new LinkedHashSet<>();
    Matcher hint = HINT.matcher(start);
    if (options.separator() != null) {
      candidates.add(options.separator());
    } else if (hint.lookingAt()) {
      candidates.add(hint.group(1));
    } else {
      candidates.add(tabs ? "\t" : ",");
      candidates.addAll(SEPARATORS);
      candidates.addAll(besideColumns(start, options.columns));
    }
    Dialect best = new Dialect(candidates.iterator().next(), !options.noQuotes, false);
    double bestScore = 0;
    for (String separator : candidates) {
      for (Dialect dialect : allowed(separator, start, options)) {
        double score = dialect.score(start, options);
        if (score > bestScore) {
          best = dialect;
          bestScore = score;
        }
      }
    }
    // Text has spaces too, so they are the last resort.
    Dialect spaced = new Dialect(" ", !options.noQuotes, false);
    boolean unsettled = options.separator() == null && bestScore < ONE_COLUMN;
    return unsettled && spaced.score(start, options) > COLUMNS + 0.9 ? spaced : best;
  }

  private static List<Dialect> allowed(String separator, String start, InputOptions options) {
    List<Dialect> dialects = new ArrayList<>();
    if (!options.noQuotes) {
      dialects.add(new Dialect(separator, true, false));
    }
    if (options.noQuotes || separator.equals("\t")) {
      dialects.add(new Dialect(separator, false, false));
    } else if (start.contains("\\\"") && !separator.contains("\\")) {
      dialects.add(new Dialect(separator, true, true));
    }
    return dialects;
  }

  /** Returns the symbols that stand next to a column's name, one of which may be the separator. */
  private static List<String> besideColumns(String start, List<String> columns) {
    List<String> symbols = new ArrayList<>();
    for (String column : columns) {
      String symbol = "([^\\w\\s\\p{L}\\p{M}\\p{N}\\p{Z}\"'.-])";
      String name = " *\"?" + Pattern.quote(column) + "\"? *";
      Matcher found = Pattern.compile("(?iu)" + symbol + name + "|" + name + symbol).matcher(start);
      while (symbols.size() < 10 && found.find()) {
        symbols.add(Objects.requireNonNullElse(found.group(1), found.group(2)));
      }
    }
    return symbols;
  }

  private double score(String start, InputOptions options) {
    Map<Integer, Integer> widths = new HashMap<>();
    int headerWidth = 0;
    int rows = 0;
    try (CSVParser parser = format().parse(new StringReader(start))) {
      for (Iterator<CSVRecord> all = parser.iterator(); all.hasNext() && rows < 10 * HEAD_ROWS; ) {
        List<String> cells = all.next().toList();
        if (!cells.stream().allMatch(Source::isBlank)) {
          rows++;
          widths.merge(cells.size(), 1, Integer::sum);
          if (headerWidth <= 1 && Header.names(cells, options.columns)) {
            headerWidth = cells.size();
          }
        }
      }
    } catch (IOException | UncheckedIOException e) {
      // The sample may just end within a cell. Otherwise this dialect reads only so far.
      boolean cut = start.length() > 10_000 && String.valueOf(e.getMessage()).contains("EOF");
      rows += cut ? 0 : rows + 1;
    }
    widths.remove(1);
    double even = widths.values().stream().mapToInt(n -> n).max().orElse(0) / Math.max(1.0, rows);
    // Under a header of one column, commas in the text say nothing.
    return headerWidth == 0 ? even : headerWidth == 1 ? ONE_COLUMN : COLUMNS + even;
  }
}
