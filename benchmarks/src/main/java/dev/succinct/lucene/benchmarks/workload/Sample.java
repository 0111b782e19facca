// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.benchmarks.corpus.Symbols;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Places drawn uniformly from a text and sorted into bands. Each band gets as many, and the sample
 * remembers how often it came up, so that the bands' times add up to that of queries as they come.
 */
public final class Sample {
  /** What is drawn, how many of it at an effort of 1, and how many make one timed batch. */
  enum Draw {
    /** Too many to stay in the processor's cache. The sides need not get equally far. */
    OFFSETS(1 << 20, 256),
    HITS(1 << 16, 16),
    PASSAGES(1 << 14, 16),
    LOOK_UPS(1 << 15, 256),
    /** Searches differ so much in cost that every batch holds them all. */
    TERMS(128, Integer.MAX_VALUE),
    PHRASES(128, Integer.MAX_VALUE),
    HIGHLIGHTS(32, Integer.MAX_VALUE),
    /** Phrases of two to four words, as they come. They have spares. */
    QUOTES(256, Integer.MAX_VALUE);

    private final int count;
    private final int batch;

    Draw(int count, int batch) {
      this.count = count;
      this.batch = batch;
    }
  }

  /** A search takes longer in a text of more tokens than this, so it gets fewer queries. */
  private static final double LARGE_TEXT = 25e6;

  private static final int MIN_SEARCHES = 8;
  private static final int MIN_DRAWS = 1 << 16;

  private final Map<Band, List<Place>> places = new EnumMap<>(Band.class);
  private final Map<Band, Integer> drawn = new EnumMap<>(Band.class);
  private final List<Place> spares = new ArrayList<>();
  private final int batch;

  Sample(Symbols text, Draw draw, double effort, long seed) throws IOException {
    int wanted = draw.count;
    if (draw.batch > wanted) {
      double scale = effort * Math.min(1, LARGE_TEXT / text.length());
      wanted = Math.max(MIN_SEARCHES, (int) (wanted * scale));
    }
    batch = Math.min(draw.batch, wanted);
    boolean banded = draw == Draw.LOOK_UPS || draw == Draw.TERMS || draw == Draw.PHRASES;
    Random random = new Random(seed);
    for (int left = Math.max(MIN_DRAWS, banded ? 4 * wanted : wanted); left > 0; left--) {
      int length =
          switch (draw) {
            case PHRASES -> random.nextInt(2, 6);
            case QUOTES, HIGHLIGHTS -> random.nextInt(2, 5);
            default -> 1;
          };
      Place place = new Place(random.nextLong(text.length()), length);
      if (length == 1 || place.offset() + length <= text.docStart(text.doc(place.offset()) + 1)) {
        Band band = banded ? Band.of(place, text) : Band.ALL;
        if (drawn.merge(band, 1, Integer::sum) <= wanted) {
          places.computeIfAbsent(band, any -> new ArrayList<>()).add(place);
        } else if (draw == Draw.QUOTES) {
          spares.add(place);
        }
      }
    }
  }

  /** Returns whether searches in a text are so slow that it gets fewer. */
  public static boolean isLarge(Symbols text) {
    return text.length() > LARGE_TEXT;
  }

  /** Returns the bands that came up, each with its share of the draws. */
  public Map<Band, Double> shares() {
    double total = drawn.values().stream().mapToInt(Integer::intValue).sum();
    Map<Band, Double> shares = new EnumMap<>(Band.class);
    drawn.forEach((band, count) -> shares.put(band, count / total));
    return shares;
  }

  /** Returns the number of queries in a band. */
  public int size(Band band) {
    return places(band).size();
  }

  /** Returns the number of queries to answer between two looks at the clock. */
  public int batch(Band band) {
    return Math.min(batch, size(band));
  }

  /** Returns further places, for those that turn out to be of no use. */
  List<Place> spares() {
    return spares;
  }

  List<Place> places(Band band) {
    return places.getOrDefault(band, List.of());
  }
}
