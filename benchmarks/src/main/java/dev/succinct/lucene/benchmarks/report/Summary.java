// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.report;

import dev.succinct.lucene.benchmarks.workload.Band;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * A row of many works on many fields in short: our speed over the rival's, and nothing else. In
 * {@link Row#SHAPES}, a work's count and top 10 make one figure.
 */
final class Summary {
  private Summary() {}

  /** Returns the ratios by work and then by field, which is a corpus and what was made of it. */
  static Map<String, Map<String, Double>> ratios(Results results, Row row) {
    boolean paired = row == Row.SHAPES;
    Map<List<String>, List<Result>> groups = new LinkedHashMap<>();
    for (Map<Band, Result> bands : results.lines(row)) {
      Result result = Markdown.overall(bands);
      String work =
          paired ? result.line().work().replaceFirst(", [^,]*$", "") : result.line().work();
      groups
          .computeIfAbsent(List.of(work, result.line().corpus()), any -> new ArrayList<>())
          .add(result);
    }
    Map<String, Map<String, Double>> ratios = new LinkedHashMap<>();
    groups.forEach(
        (key, group) -> {
          if (group.size() == (paired ? 2 : 1)) {
            double theirs = group.stream().mapToDouble(Result::rival).sum();
            ratios
                .computeIfAbsent(key.get(0), any -> new LinkedHashMap<>())
                .put(key.get(1), theirs / group.stream().mapToDouble(Result::ours).sum());
          }
        });
    return ratios;
  }

  /** Returns a table of the ratios, or nothing for a row that has no summary. */
  static String markdown(Results results, Row row) {
    Map<String, Map<String, Double>> byWork = ratios(results, row);
    Map<String, Map<String, Double>> byField = new LinkedHashMap<>();
    byWork.forEach(
        (work, fields) ->
            fields.forEach(
                (field, ratio) ->
                    byField.computeIfAbsent(field, any -> new LinkedHashMap<>()).put(work, ratio)));
    return switch (row) {
      case SHAPES ->
          table(
              "Our speed over stock's, for a count and a top 10 together",
              "Field",
              byField,
              byWork.keySet());
      case LOOK_UPS -> table("Our speed over BlackLab's", "Work", byWork, byField.keySet());
      default -> "";
    };
  }

  private static String table(
      String caption, String corner, Map<String, Map<String, Double>> lines, Set<String> columns) {
    StringBuilder text = new StringBuilder(caption + ":\n\n| " + corner + " | ");
    text.append(String.join(" | ", columns)).append(" |\n");
    text.append("|---|").append("--:|".repeat(columns.size())).append('\n');
    lines.forEach(
        (name, ratios) -> {
          text.append("| ").append(name).append(" |");
          for (String column : columns) {
            Double ratio = ratios.get(column);
            text.append(ratio == null ? "  |" : String.format(Locale.ROOT, " %.2f |", ratio));
          }
          text.append('\n');
        });
    return lines.isEmpty() ? "" : text.append('\n').toString();
  }
}
