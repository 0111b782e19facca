// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.pattern.syntax.Formula;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The positions of a document across the layers that a pattern reads. A <em>hole</em> is a position
 * at which none of them has a token, and a long run of holes is the border between two values.
 */
final class Positions {
  /** A formula, made ready for a segment. */
  interface Condition {
    /** Returns those of some positions, a mask from {@code from} on, at which it holds. */
    long among(long from, long wanted) throws IOException;
  }

  private final PatternPlan plan;
  private final int valueGap;
  private final Map<String, Track> byLayer = new HashMap<>();

  /** The layers that the segment has; those of spans come last. */
  private final Track[] tracks;

  private final int tokenTracks;

  Positions(PatternPlan plan) {
    this.plan = plan;
    valueGap = plan.pattern.pattern.valueGap();
    List<Track> all = new ArrayList<>();
    int ofTokens = 0;
    for (int k = 0; k < plan.pattern.layers.size(); k++) {
      String layer = plan.pattern.layers.get(k);
      LayerTerms terms = plan.terms(layer);
      if (terms != null) {
        all.add(new Track(terms.field));
        byLayer.put(layer, all.getLast());
        ofTokens += k < plan.pattern.tokenLayers ? 1 : 0;
      }
    }
    tracks = all.toArray(Track[]::new);
    tokenTracks = ofTokens;
  }

  /** Returns a layer that the segment has. */
  Track track(String layer) {
    return Objects.requireNonNull(byLayer.get(layer));
  }

  void moveTo(int doc) {
    for (Track track : tracks) {
      track.moveTo(doc);
    }
  }

  /** Returns the first position from one on that is no hole, or {@link Track#END}. */
  long ceiling(long position) throws IOException {
    long first = Track.END;
    for (int k = 0; k < tracks.length && first > position; k++) {
      first = Math.min(first, tracks[k].ceiling(position));
    }
    return first;
  }

  private long lower(long position) throws IOException {
    long last = -1;
    for (Track track : tracks) {
      last = Math.max(last, track.lower(position));
    }
    return last;
  }

  /** Returns those of some positions that have a token, which the mark of a span is not. */
  long withToken(long from, long wanted) throws IOException {
    return occupied(tokenTracks, from, wanted);
  }

  private long occupied(int layers, long from, long wanted) throws IOException {
    long empty = wanted;
    for (int k = 0; k < layers && empty != 0; k++) {
      empty &= ~tracks[k].select(null, from, empty);
    }
    return wanted ^ empty;
  }

  /** Returns those of some positions that lie in a value. */
  private long inValue(long from, long wanted) throws IOException {
    long found = occupied(tracks.length, from, wanted);
    for (long holes = wanted ^ found; holes != 0; ) {
      long hole = from + Long.numberOfTrailingZeros(holes);
      long after = ceiling(Math.max(0, hole));
      if (after == Track.END) {
        break;
      }
      long before = hole < 0 ? -1 : lower(hole);
      long run = after - from >= Long.SIZE ? holes : holes & ~(-1L << (after - from));
      found |= before >= 0 && after - before <= valueGap ? run : 0;
      holes ^= run;
    }
    return found;
  }

  /** Returns the condition for a position of a match: a formula holds, inside a value. */
  Condition taking(Formula formula) {
    Condition holds = condition(formula);
    return formula.holdsAtAHole()
        ? (from, wanted) -> inValue(from, holds.among(from, wanted))
        : holds;
  }

  Condition condition(Formula formula) {
    return switch (formula) {
      case Formula.Test test -> {
        Track track = byLayer.get(test.layer());
        yield track == null ? (from, wanted) -> 0 : new Tested(track, test);
      }
      case Formula.Not not -> {
        Condition inner = condition(not.inner());
        yield (from, wanted) -> wanted ^ inner.among(from, wanted);
      }
      case Formula.And and -> all(and.parts());
      case Formula.Or or -> any(or.parts());
    };
  }

  private Condition all(List<Formula> formulas) {
    Condition[] parts = formulas.stream().map(this::condition).toArray(Condition[]::new);
    return (from, wanted) -> {
      long left = wanted;
      for (int k = 0; k < parts.length && left != 0; k++) {
        left = parts[k].among(from, left);
      }
      return left;
    };
  }

  private Condition any(List<Formula> formulas) {
    Condition[] parts = formulas.stream().map(this::condition).toArray(Condition[]::new);
    return (from, wanted) -> {
      long left = wanted;
      for (int k = 0; k < parts.length && left != 0; k++) {
        left ^= parts[k].among(from, left);
      }
      return wanted ^ left;
    };
  }

  /** Looks its terms up when it is first needed. */
  private final class Tested implements Condition {
    private final Track track;
    private final Formula.Test test;
    private boolean ready;

    /** Null if no term fits. */
    private @Nullable TokenTest tokens;

    Tested(Track track, Formula.Test test) {
      this.track = track;
      this.test = test;
    }

    @Override
    public long among(long from, long wanted) throws IOException {
      if (!ready) {
        tokens = plan.tokenTest(test);
        ready = true;
      }
      return tokens == null ? 0 : track.select(tokens, from, wanted);
    }
  }
}
