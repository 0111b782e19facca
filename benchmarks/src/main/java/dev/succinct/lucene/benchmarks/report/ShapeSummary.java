// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.report;

import dev.succinct.lucene.benchmarks.workload.Band;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The row {@link Row#SHAPES} in short: one ratio for a work's count and top 10 together. */
final class ShapeSummary {
  private ShapeSummary() {}

  /** Returns our speed over stock's, by work and then by corpus and shape. */
  static Map<String, Map<String, Double>> ratios(Results results) {
    Map<List<String>, List<Result>> pairs = new LinkedHashMap<>();
    for (Map<Band, Result> bands : results.lines(Row.SHAPES)) {
      Result result = Markdown.overall(bands);
      String work = result.line().work().replaceFirst(", [^,]*$", "");
      pairs
          .computeIfAbsent(List.of(work, result.line().corpus()), any -> new ArrayList<>())
          .add(result);
    }
    Map<String, Map<String, Double>> ratios = new LinkedHashMap<>();
    pairs.forEach(
        (key, pair) -> {
          if (pair.size() == 2) {
            double theirs = pair.get(0).rival() + pair.get(1).rival();
            ratios
                .computeIfAbsent(key.get(0), any -> new LinkedHashMap<>())
                .put(key.get(1), theirs / (pair.get(0).ours() + pair.get(1).ours()));
          }
        });
    return ratios;
  }

  /** Returns a table with a column for each work, or nothing if no work has both its times. */
  static String markdown(Results results) {
    Map<String, Map<String, Double>> ratios = ratios(results);
    if (ratios.isEmpty()) {
      return "";
    }
    StringBuilder text =
        new StringBuilder("Our speed over stock's, for a count and a top 10 together:\n\n");
    text.append("| Field | ").append(String.join(" | ", ratios.keySet())).append(" |\n");
    text.append("|---|").append("--:|".repeat(ratios.size())).append('\n');
    for (String field :
        ratios.values().stream().flatMap(column -> column.keySet().stream()).distinct().toList()) {
      text.append("| ").append(field).append(" |");
      for (Map<String, Double> column : ratios.values()) {
        Double ratio = column.get(field);
        text.append(ratio == null ? "  |" : String.format(Locale.ROOT, " %.2f |", ratio));
      }
      text.append('\n');
    }
    return text.append('\n').toString();
  }
}
