// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.report;

import dev.succinct.lucene.benchmarks.workload.Band;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What the project asks of a line of the table.
 *
 * @param band the queries that it is judged on
 * @param bound the least ratio for a speed, the most bytes for a heap, else the greatest ratio
 */
public record Target(Band band, double bound) {
  /** The rivals that tell the targets within a row apart. */
  public static final String STOCK = "stock";

  public static final String STOCK_WITH_VECTORS = "stock with term vectors";
  public static final String STOCK_WITH_OFFSETS = "stock with offsets";
  public static final String WT_AP = "wt_ap";

  /** Returns null for a line that is only reported. */
  static @Nullable Target of(Result.Line line, Unit unit) {
    int corpus = Row.TEXTS.indexOf(line.corpus());
    if (corpus < 0) {
      return null;
    }
    // The bounds are for europarl, gcide, kernel-docs and kernel-source.
    return switch (line.row()) {
      case RANK_SELECT -> byCorpus(corpus, 2, 30, 2, 10);
      case WINDOW -> byCorpus(corpus, 8, 15, 100, 100);
      case PHRASE -> byCorpus(corpus, 2, 2, 1.3, 1);
      case UNCHANGED -> byCorpus(corpus, 0.5, 0.5, 0.25, 0.25);
      case BOOLEAN -> overall(0.95);
      case LONG_DOCUMENTS -> new Target(Band.FREQUENT, 10);
      case INDEXING -> overall(1.5);
      case HEAP -> overall(1e6);
      case SDSL ->
          line.rival().equals(WT_AP) && line.row().corpora().contains(line.corpus())
              ? overall(unit.isSpeed() ? 3 : 1.1)
              : null;
      case SIZE ->
          switch (line.rival()) {
            case STOCK_WITH_VECTORS -> overall(0.75);
            case STOCK_WITH_OFFSETS -> overall(1.05);
            default -> overall(1.5);
          };
      case PERMUTATION, SWAR, THREADS, GROWTH -> null;
    };
  }

  private static Target overall(double bound) {
    return new Target(Band.ALL, bound);
  }

  private static Target byCorpus(int corpus, double... bounds) {
    return overall(bounds[corpus]);
  }

  boolean isMetBy(Result result) {
    if (result.unit() == Unit.BYTES) {
      return result.ours() < bound;
    }
    return result.unit().isSpeed() ? result.ratio() >= bound : result.ratio() <= bound;
  }

  String format(Unit unit) {
    if (unit == Unit.BYTES) {
      return "< " + unit.format(bound);
    }
    return (unit.isSpeed() ? "≥ " : "≤ ")
        + Unit.round(bound)
        + "×"
        + (band == Band.ALL ? "" : ", " + band.name().toLowerCase(Locale.ROOT));
  }
}
