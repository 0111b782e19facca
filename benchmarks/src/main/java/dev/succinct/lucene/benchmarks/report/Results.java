// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.report;

import dev.succinct.lucene.benchmarks.corpus.MissingInputException;
import dev.succinct.lucene.benchmarks.workload.Band;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The latest results for each line of the table. Their file has tab-separated columns and is only
 * appended to, so it also shows how a figure has moved.
 */
public final class Results {
  private static final List<String> COLUMNS =
      List.of("row", "work", "rival", "corpus", "band", "unit", "rival's", "ours");

  private final Map<Result.Line, Map<Band, Result>> lines = new LinkedHashMap<>();

  /** Takes in results; a later one replaces an earlier one for the same line and band. */
  public void addAll(List<Result> results) {
    for (Result result : results) {
      lines
          .computeIfAbsent(result.line(), any -> new EnumMap<>(Band.class))
          .put(result.band(), result);
    }
  }

  /** Returns the lines of a row, those of one work and rival together. */
  List<Map<Band, Result>> lines(Row row) {
    Map<List<String>, List<Map<Band, Result>>> groups = new LinkedHashMap<>();
    lines.forEach(
        (line, bands) -> {
          if (line.row() == row) {
            groups
                .computeIfAbsent(List.of(line.work(), line.rival()), any -> new ArrayList<>())
                .add(bands);
          }
        });
    return groups.values().stream().flatMap(List::stream).toList();
  }

  /** Appends to a file, which need not exist. */
  public static void append(Path file, List<Result> results) throws IOException {
    List<String> text = new ArrayList<>();
    if (!Files.exists(file)) {
      text.add(String.join("\t", COLUMNS));
    }
    for (Result result : results) {
      Result.Line line = result.line();
      text.add(
          String.join(
              "\t",
              line.row().name(),
              line.work(),
              line.rival(),
              line.corpus(),
              result.band().name(),
              result.unit().name(),
              Double.toString(result.rival()),
              Double.toString(result.ours())));
    }
    Files.write(file, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  /** Reads a file, which need not exist. */
  public static Results read(Path file) throws IOException {
    Results results = new Results();
    List<String> text = Files.exists(file) ? Files.readAllLines(file) : List.of();
    for (int k = 1; k < text.size(); k++) {
      try {
        results.addAll(List.of(parse(text.get(k).split("\t", -1))));
      } catch (IllegalArgumentException e) {
        throw new MissingInputException(
            "Correct or delete line " + (k + 1) + " of " + file + ": " + e.getMessage(), e);
      }
    }
    return results;
  }

  private static Result parse(String[] cells) {
    if (cells.length != COLUMNS.size()) {
      throw new IllegalArgumentException(
          "it has " + cells.length + " columns, not " + COLUMNS.size());
    }
    return new Result(
        new Result.Line(Row.valueOf(cells[0]), cells[1], cells[2], cells[3]),
        Band.valueOf(cells[4]),
        Unit.valueOf(cells[5]),
        Double.parseDouble(cells[6]),
        Double.parseDouble(cells[7]));
  }
}
