// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.report;

import dev.succinct.lucene.benchmarks.workload.Band;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lays results out as a table for each row, with the columns that the row has a use for. */
public final class Markdown {
  private static final List<Band> BANDS = List.of(Band.FREQUENT, Band.MIXED, Band.RARE);

  private final StringBuilder text = new StringBuilder();

  private Markdown() {}

  /** Returns the tables. */
  public static String of(Results results) {
    Markdown markdown = new Markdown();
    for (Row row : Row.values()) {
      List<Map<Band, Result>> lines = results.lines(row);
      if (!lines.isEmpty()) {
        markdown.table(row, lines);
        markdown.text.append(Summary.markdown(results, row));
      }
    }
    return markdown.text.toString();
  }

  private void table(Row row, List<Map<Band, Result>> lines) {
    boolean banded = lines.stream().anyMatch(bands -> bands.size() > 1);
    List<String> header =
        new ArrayList<>(List.of("Work", "Corpus", "Rival", "Rival's", "Ours", "Ratio"));
    if (banded) {
      header.addAll(List.of("Frequent", "Mixed", "Rare"));
    }
    text.append("### ").append(row.title()).append("\n\n");
    line(header);
    text.append("|---|---|---|").append("--:|".repeat(header.size() - 3)).append('\n');
    for (Map<Band, Result> bands : lines) {
      Result all = overall(bands);
      List<String> cells =
          new ArrayList<>(List.of(all.line().work(), all.line().corpus(), all.line().rival()));
      cells.add(all.unit().format(all.rival()));
      cells.add(all.unit().format(all.ours()));
      cells.add(all.unit().formatRatio(all.ratio()));
      if (banded) {
        BANDS.stream()
            .map(bands::get)
            .forEach(band -> cells.add(band == null ? "" : Unit.round(band.ratio()) + "×"));
      }
      line(cells);
    }
    text.append('\n');
  }

  static Result overall(Map<Band, Result> bands) {
    return Objects.requireNonNull(bands.get(Band.ALL), "a line has no result for all queries");
  }

  private void line(List<String> cells) {
    text.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }
}
