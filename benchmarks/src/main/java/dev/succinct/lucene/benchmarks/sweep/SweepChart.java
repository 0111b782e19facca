// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.sweep;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws a row for each corpus: redundancy against worst probes, mean probes and time. */
final class SweepChart {
  private static final int WIDTH = 480;
  private static final int HEIGHT = 340;
  private static final int LEGEND_HEIGHT = 56;
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  private static final Map<Variant.Kind, Color> COLORS =
      Map.of(
          Variant.Kind.PERMUTATION, new Color(0x0072B2),
          Variant.Kind.PERMUTATION_SMALL, new Color(0xD55E00),
          Variant.Kind.SCAN, new Color(0x009E73));

  private final XYSeriesCollection data = new XYSeriesCollection();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();

  private SweepChart() {
    renderer.setLegendLine(new Line2D.Double(-16, 0, 16, 0));
  }

  static void write(List<Point.Series> all, Path file) throws IOException {
    int height = all.size() * HEIGHT;
    BufferedImage image =
        new BufferedImage(3 * WIDTH, height + LEGEND_HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
    for (int row = 0; row < all.size(); row++) {
      Point.Series series = all.get(row);
      SweepChart worst = measured(series, Point.Cost::worstProbes).withShapes(series);
      SweepChart mean = measured(series, Point.Cost::meanProbes).withShapes(series);
      SweepChart time = measured(series, cost -> cost.nanos() / 1000);
      worst.draw(canvas, series, "probes, worst seen", row, 0);
      mean.draw(canvas, series, "probes, mean", row, 1);
      time.draw(canvas, series, "µs a query", row, 2);
      if (row == all.size() - 1) {
        LegendTitle legend = new LegendTitle(worst.renderer);
        legend.setLegendItemGraphicPadding(new RectangleInsets(4, 16, 4, 4));
        legend.setItemFont(FONT);
        legend.arrange(
            canvas, new RectangleConstraint(3 * WIDTH - 80, new Range(0, LEGEND_HEIGHT)));
        legend.draw(canvas, new Rectangle(40, height, 3 * WIDTH - 80, LEGEND_HEIGHT));
      }
    }
    canvas.dispose();
    try (OutputStream out = Files.newOutputStream(file)) {
      ImageIO.write(image, "png", out);
    }
  }

  private static SweepChart measured(Point.Series series, ToDoubleFunction<Point.Cost> axis) {
    SweepChart chart = new SweepChart();
    for (Variant.Kind kind : Variant.Kind.values()) {
      for (boolean select : new boolean[] {true, false}) {
        XYSeries line = new XYSeries(kind.label + (select ? ", select" : ", rank"), false);
        for (Point point : series.points()) {
          double x = axis.applyAsDouble(select ? point.select() : point.rank());
          if (point.variant().kind() == kind && x > 0) {
            line.add(x, point.bits());
          }
        }
        int number = chart.add(line, Objects.requireNonNull(COLORS.get(kind)), select ? 0 : 4);
        chart.renderer.setSeriesShape(number, new Ellipse2D.Double(-3.5, -3.5, 7, 7));
        chart.renderer.setSeriesShapesFilled(number, select);
      }
    }
    return chart;
  }

  /** Adds the paper's bounds with a constant of 1, which is all that can be drawn of them. */
  private SweepChart withShapes(Point.Series series) {
    double logSigma = Math.log(series.alphabetSize()) / Math.log(2);
    shape("shape of n log σ / t (a Θ(n) term is hidden)", Color.BLACK, t -> logSigma / t);
    shape("shape of n log t / t", Color.GRAY, t -> Math.log(t) / Math.log(2) / t);
    return this;
  }

  private void shape(String name, Color color, DoubleUnaryOperator bits) {
    XYSeries line = new XYSeries(name);
    for (int step = 0; step <= 80; step++) {
      double t = Math.pow(2, step / 8.0);
      line.add(t, bits.applyAsDouble(t));
    }
    renderer.setSeriesShapesVisible(add(line, color, 1.5f), false);
  }

  private int add(XYSeries line, Color color, float dash) {
    int number = data.getSeriesCount();
    data.addSeries(line);
    renderer.setSeriesPaint(number, color);
    float[] dashes = dash == 0 ? null : new float[] {dash, 3};
    renderer.setSeriesStroke(
        number, new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    return number;
  }

  private void draw(Graphics2D canvas, Point.Series series, String label, int row, int column) {
    LogAxis x = new LogAxis(label);
    x.setBase(2);
    x.setTickUnit(new NumberTickUnit(2));
    x.setMinorTickCount(1);
    x.setNumberFormatOverride(NumberFormat.getInstance(Locale.ROOT));
    x.setLabelFont(FONT);
    NumberAxis y = new NumberAxis("redundancy, bits a token");
    y.setLabelFont(FONT);
    XYPlot plot = new XYPlot(data, x, y, renderer);
    String title =
        String.format(
            Locale.ROOT,
            "%s: n = %,d, σ = %,d",
            series.corpus(),
            series.length(),
            series.alphabetSize());
    JFreeChart chart = new JFreeChart(title, FONT.deriveFont(Font.BOLD), plot, false);
    chart.setPadding(new RectangleInsets(10, 0, 0, 8));
    chart.setBackgroundPaint(Color.WHITE);
    chart.draw(canvas, new Rectangle(column * WIDTH, row * HEIGHT, WIDTH, HEIGHT));
  }
}
