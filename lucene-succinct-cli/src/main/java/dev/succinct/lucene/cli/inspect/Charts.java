// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.inspect;

import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Dispersion;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Draws the page's two kinds of chart as inline SVG. No text from the index goes into them. */
final class Charts {
  private static final int LEFT = 70;
  private static final int TOP = 12;
  private static final int WIDTH = 520;
  private static final int HEIGHT = 270;
  private static final int BAR_HEIGHT = 100;

  private Charts() {}

  /** Plots frequency against rank, both on logarithmic axes. */
  static String frequencyCurve(Frequencies frequencies) {
    int columns = decades(frequencies.vocabularySize());
    int rows = decades(frequencies.terms().isEmpty() ? 1 : frequencies.terms().firstKey());
    StringBuilder svg =
        new StringBuilder(
            Text.format(
                "<svg id='curve' role='img' aria-label='Frequency against rank' viewBox='0 0 %d %d'>\n",
                LEFT + WIDTH + 30, TOP + HEIGHT + 44));
    for (int decade = 0; decade <= columns; decade++) {
      int x = LEFT + WIDTH * decade / columns;
      svg.append(
          Text.format(
              "<path class='grid' d='M%d %dv%d'/><text x='%1$d' y='%d' text-anchor='middle'>%s</text>\n",
              x, TOP, HEIGHT, TOP + HEIGHT + 18, power(decade)));
    }
    for (int decade = 0; decade <= rows; decade++) {
      int y = TOP + HEIGHT - HEIGHT * decade / rows;
      svg.append(
          Text.format(
              "<path class='grid' d='M%d %dh%d'/><text x='%d' y='%d' text-anchor='end'>%s</text>\n",
              LEFT, y, WIDTH, LEFT - 8, y + 4, power(decade)));
    }
    svg.append(
        Text.format(
            "<text x='%d' y='%d' text-anchor='middle'>rank of a term</text>\n",
            LEFT + WIDTH / 2, TOP + HEIGHT + 38));
    svg.append(
        Text.format(
            "<text transform='translate(14 %d) rotate(-90)' text-anchor='middle'>occurrences</text>\n",
            TOP + HEIGHT / 2));
    // Thousands of frequencies fall on one pixel, and a set keeps one point for them all.
    Set<String> points = new LinkedHashSet<>();
    long rank = 0;
    for (Map.Entry<Long, Long> step : frequencies.terms().entrySet()) {
      double y = TOP + HEIGHT - HEIGHT * Math.log10(step.getKey().doubleValue()) / rows;
      for (long end : new long[] {rank + 1, rank + step.getValue()}) {
        points.add(Text.format("%.0f,%.0f", LEFT + WIDTH * Math.log10((double) end) / columns, y));
      }
      rank += step.getValue();
    }
    return svg.append("<polyline points='")
        .append(String.join(" ", points))
        .append("'/>\n</svg>\n")
        .toString();
  }

  /** Draws a bar for each slice that has hits, as high as its share of the fullest slice's. */
  static String dispersion(Dispersion dispersion) {
    List<Dispersion.Slice> slices = dispersion.slices();
    long most = slices.stream().mapToLong(Dispersion.Slice::hits).max().orElse(0);
    StringBuilder svg =
        new StringBuilder(
            Text.format(
                "<svg role='img' aria-label='Occurrences along the index' viewBox='0 0 %d %d' preserveAspectRatio='none'>\n",
                Math.max(1, slices.size()), BAR_HEIGHT));
    for (int i = 0; i < slices.size(); i++) {
      Dispersion.Slice slice = slices.get(i);
      if (slice.hits() > 0) {
        long height = Math.max(4, BAR_HEIGHT * slice.hits() / most);
        svg.append(
            Text.format(
                "<rect x='%d' y='%d' width='.85' height='%d'><title>%,d, from document %d on</title></rect>\n",
                i, BAR_HEIGHT - height, height, slice.hits(), slice.firstDoc()));
      }
    }
    return svg.append("</svg>\n").toString();
  }

  /** Labels the tokens along a strip. It is HTML, since the strip's drawing is stretched. */
  static String axis(long tokens) {
    StringBuilder axis = new StringBuilder("<div class='axis'>");
    int parts = Math.clamp(tokens, 1, 4);
    for (int tick = 0; tick <= parts; tick++) {
      long place = tokens * tick / parts;
      String label = Text.number(place);
      axis.append(
          Text.format(
              "<span style='left:%.2f%%'>%s</span>\n",
              100.0 * place / Math.max(1, tokens),
              tick == parts ? Text.count(tokens, "token") : label));
    }
    return axis.append("</div>\n").toString();
  }

  private static int decades(long max) {
    return Math.max(1, (int) Math.ceil(Math.log10((double) max)));
  }

  private static String power(int decade) {
    return "1" + "0".repeat(decade % 3) + List.of("", "k", "M", "G", "T", "P", "E").get(decade / 3);
  }
}
