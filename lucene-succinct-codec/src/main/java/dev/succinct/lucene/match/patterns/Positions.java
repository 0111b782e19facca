// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The positions of a document across the layers that a pattern reads. A <em>hole</em> is a position
 * at which none of them has a token, and a long run of holes is the border between two values.
 */
final class Positions {
  /** A check, made ready for a segment. */
  interface Condition {
    /** Returns those of some positions, a mask from {@code from} on, at which it holds. */
    long among(long from, long wanted) throws IOException;
  }

  private final PatternPlan plan;
  private final int valueGap;

  /** By the number of its layer; null where the segment lacks that. */
  private final @Nullable Track[] byLayer;

  /** The layers that the segment has; those of spans come last. */
  private final Track[] tracks;

  private final int tokenTracks;

  /** In a flat plan, what holds where a document goes on; made when it is first needed. */
  private @Nullable Borders borders;

  Positions(PatternPlan plan) {
    this.plan = plan;
    valueGap = plan.pattern.pattern.valueGap();
    byLayer = new Track[plan.layers.length];
    Track[] all = new Track[byLayer.length];
    int present = 0;
    int ofTokens = 0;
    for (int k = 0; k < byLayer.length; k++) {
      LayerTerms terms = plan.layers[k];
      if (terms != null) {
        byLayer[k] = all[present++] = new Track(terms.field, plan.flat);
        ofTokens += k < plan.pattern.tokenLayers ? 1 : 0;
      }
    }
    tracks = present == all.length ? all : Arrays.copyOf(all, present);
    tokenTracks = ofTokens;
  }

  /** Returns the layer of a test, which the segment must have. */
  Track track(int test) {
    return Objects.requireNonNull(byLayer[plan.pattern.testLayers[test]]);
  }

  void moveTo(int doc) {
    for (int k = 0; k < tracks.length && !plan.flat; k++) {
      tracks[k].moveTo(doc);
    }
  }

  boolean isFlat() {
    return plan.flat;
  }

  /** Returns those of some positions that lie in the same document as the one before. */
  long sameDocument(long from, long wanted) throws IOException {
    if (!plan.flat || wanted == 0) {
      return wanted;
    } else if (borders == null) {
      borders = new Borders(plan.words);
    }
    return tracks[0].select(borders, from, wanted);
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
    for (long holes = plan.flat ? 0 : wanted ^ found; holes != 0; ) {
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

  /** Returns the condition for a position of a match: a check holds, inside a value. */
  Condition taking(Check check) {
    if (check.kind == Check.Kind.AND && check.parts.length == 0) {
      return this::inValue;
    }
    Condition holds = condition(check);
    return check.holdsAtAHole ? (from, wanted) -> inValue(from, holds.among(from, wanted)) : holds;
  }

  Condition condition(Check check) {
    if (check.kind == Check.Kind.TEST) {
      Track track = byLayer[plan.pattern.testLayers[check.test]];
      return track == null ? (from, wanted) -> 0 : new Tested(track, check.test);
    }
    Condition[] parts = new Condition[check.parts.length];
    for (int k = 0; k < parts.length; k++) {
      parts[k] = condition(check.parts[k]);
    }
    return switch (check.kind) {
      case AND -> (from, wanted) -> all(parts, from, wanted);
      case OR -> (from, wanted) -> wanted ^ none(parts, from, wanted);
      default -> (from, wanted) -> none(parts, from, wanted);
    };
  }

  private static long all(Condition[] parts, long from, long wanted) throws IOException {
    long left = wanted;
    for (int k = 0; k < parts.length && left != 0; k++) {
      left = parts[k].among(from, left);
    }
    return left;
  }

  private static long none(Condition[] parts, long from, long wanted) throws IOException {
    long left = wanted;
    for (int k = 0; k < parts.length && left != 0; k++) {
      left ^= parts[k].among(from, left);
    }
    return left;
  }

  /** Looks its terms up when it is first needed. */
  private final class Tested implements Condition {
    private final Track track;
    private final int test;
    private boolean ready;

    /** Null if no term fits. */
    private @Nullable TokenTest tokens;

    Tested(Track track, int test) {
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
