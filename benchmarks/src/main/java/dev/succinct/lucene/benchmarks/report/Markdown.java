// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.report;

import dev.succinct.lucene.benchmarks.workload.Band;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lays results out as a table for each row, with the columns that the row has a use for. */
public final class Markdown {
  private static final List<Band> BANDS = List.of(Band.FREQUENT, Band.MIXED, Band.RARE);

  private final StringBuilder text = new StringBuilder();
  private int targets;
  private int met;

  private Markdown() {}

  /** Returns the tables, and a last line that counts the targets met. */
  public static String of(Results results) {
    Markdown markdown = new Markdown();
    for (Row row : Row.values()) {
      List<Map<Band, Result>> lines = results.lines(row);
      if (!lines.isEmpty()) {
        markdown.table(row, lines);
      }
    }
    return markdown.text + "Targets met: " + markdown.met + " of " + markdown.targets + ".\n";
  }

  private void table(Row row, List<Map<Band, Result>> lines) {
    boolean banded = lines.stream().anyMatch(bands -> bands.size() > 1);
    boolean judged = lines.stream().anyMatch(bands -> target(bands) != null);
    List<String> header =
        new ArrayList<>(List.of("Work", "Corpus", "Rival", "Rival's", "Ours", "Ratio"));
    if (banded) {
      header.addAll(List.of("Frequent", "Mixed", "Rare"));
    }
    if (judged) {
      header.addAll(List.of("Target", "Met"));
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
      if (judged) {
        cells.addAll(verdict(bands));
      }
      line(cells);
    }
    text.append('\n');
  }

  static Result overall(Map<Band, Result> bands) {
    return Objects.requireNonNull(bands.get(Band.ALL), "a line has no result for all queries");
  }

  private static @Nullable Target target(Map<Band, Result> bands) {
    return Target.of(overall(bands).line(), overall(bands).unit());
  }

  private List<String> verdict(Map<Band, Result> bands) {
    Target target = target(bands);
    Result result = target == null ? null : bands.get(target.band());
    if (target == null || result == null) {
      return List.of("", "");
    }
    boolean isMet = target.isMetBy(result);
    targets++;
    met += isMet ? 1 : 0;
    return List.of(target.format(result.unit()), isMet ? "yes" : "**no**");
  }

  private void line(List<String> cells) {
    text.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }
}
