// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.report;

import dev.succinct.lucene.benchmarks.workload.Band;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.renderer.category.LineAndShapeRenderer;
import org.jfree.data.category.DefaultCategoryDataset;

/** Draws our speed over that of a rival: a line for each work, a dot for each corpus. */
public final class SpeedChart {
  private static final List<Row> ROWS =
      List.of(Row.RANK_SELECT, Row.WINDOW, Row.LONG_DOCUMENTS, Row.BOOLEAN, Row.SDSL);

  /** Colours that stay apart for colour-blind readers (Okabe and Ito). */
  private static final int[] COLOURS = {0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9};

  private static final int WIDTH = 960;
  private static final int MARGIN_HEIGHT = 130;
  private static final int LINE_HEIGHT = 28;

  private SpeedChart() {}

  /** Writes {@code speed.png}, {@code shapes.png} and {@code look-ups.png}, if they have dots. */
  public static void write(Results results, Path folder) throws IOException {
    DefaultCategoryDataset shapes = new DefaultCategoryDataset();
    Summary.ratios(results, Row.SHAPES)
        .forEach(
            (work, byField) ->
                byField.forEach(
                    (field, ratio) -> {
                      int comma = field.lastIndexOf(", ");
                      shapes.addValue(
                          ratio, field.substring(0, comma), work + field.substring(comma));
                    }));
    write("Phrases and intervals beside stock Lucene", shapes, folder.resolve("shapes.png"));
    write("Speed beside the rival", ratios(results, ROWS), folder.resolve("speed.png"));
    write(
        "Corpus look-ups beside BlackLab",
        ratios(results, List.of(Row.LOOK_UPS)),
        folder.resolve("look-ups.png"));
  }

  private static DefaultCategoryDataset ratios(Results results, List<Row> rows) {
    DefaultCategoryDataset ratios = new DefaultCategoryDataset();
    for (Row row : rows) {
      for (Map<Band, Result> bands : results.lines(row)) {
        Result all = Markdown.overall(bands);
        if (all.unit().isSpeed()) {
          Result.Line line = all.line();
          ratios.addValue(all.ratio(), line.corpus(), line.work() + " (" + line.rival() + ")");
        }
      }
    }
    return ratios;
  }

  private static void write(String title, DefaultCategoryDataset ratios, Path file)
      throws IOException {
    if (ratios.getColumnCount() > 0) {
      JFreeChart chart = new JFreeChart(title, plot(ratios));
      chart.setBackgroundPaint(Color.WHITE);
      int height = MARGIN_HEIGHT + LINE_HEIGHT * ratios.getColumnCount();
      ChartUtils.saveChartAsPNG(file.toFile(), chart, WIDTH, height);
    }
  }

  private static CategoryPlot plot(DefaultCategoryDataset ratios) {
    LineAndShapeRenderer dots = new LineAndShapeRenderer(false, true);
    dots.setUseSeriesOffset(true);
    for (int corpus = 0; corpus < ratios.getRowCount(); corpus++) {
      dots.setSeriesPaint(corpus, new Color(COLOURS[corpus % COLOURS.length]));
      dots.setSeriesShape(corpus, new Ellipse2D.Double(-4, -4, 8, 8));
    }
    CategoryAxis works = new CategoryAxis();
    works.setMaximumCategoryLabelWidthRatio(0.45f);
    works.setLowerMargin(0.01);
    works.setUpperMargin(0.01);
    works.setCategoryMargin(0.5);
    LogAxis axis = new LogAxis("times as fast; left of the line, the rival wins");
    axis.setNumberFormatOverride(
        new DecimalFormat("0.###", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    axis.setTickUnit(new NumberTickUnit(1));
    CategoryPlot plot = new CategoryPlot(ratios, works, axis, dots);
    axis.setRange(Math.min(0.1, axis.getLowerBound()), Math.max(10, axis.getUpperBound()));
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setDomainGridlinesVisible(true);
    plot.addRangeMarker(new ValueMarker(1, Color.BLACK, new BasicStroke(1)));
    return plot;
  }
}
