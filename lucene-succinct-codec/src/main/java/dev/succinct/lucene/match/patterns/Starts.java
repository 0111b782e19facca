// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.match.Anchors;
import dev.succinct.lucene.match.Progress;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The positions of a document at which a match may start, a word at a time. */
final class Starts {
  private final Positions positions;
  private final Progress progress;

  /** Both null if any position with a token may. */
  private final @Nullable Anchors anchors;

  private final @Nullable Track track;
  private final Requirement.Range distance;

  /**
   * If the distance has no bound: what holds on the way to an anchor, and from its second step on.
   */
  private final Positions.Condition leading;

  private final Positions.Condition continued;

  /** The word, and its mask. */
  long base;

  long mask;

  /** Where the next anchor is sought, up to where, and how far the search is likely to go. */
  private long offset;

  private long limit;
  private long ahead;

  /** No start lies outside {@code [floor, ceiling)}. */
  private long floor;

  private long ceiling;

  /** The starts {@code [first, last]} belong to the last anchor. Neither ever falls. */
  private long first;

  private long last;

  Starts(PatternPlan plan, Positions positions) {
    this.positions = positions;
    progress = plan.progress;
    anchors = plan.anchors;
    CompiledPattern.Need anchor = plan.anchor;
    Check way = anchor == null ? null : anchor.leading();
    track = anchor == null ? null : positions.track(anchor.test());
    distance = anchor == null ? Requirement.Range.ZERO : anchor.requirement().distance();
    leading = way != null ? positions.taking(way) : (from, wanted) -> 0;
    continued = way != null ? positions.condition(plan.pattern.continued) : leading;
  }

  /** Returns the first document from a target on that has an anchor, or one past the last. */
  int candidate(int target, int maxDoc) throws IOException {
    if (anchors == null || track == null || target >= maxDoc) {
      return Math.min(target, maxDoc);
    }
    long size = track.field.size();
    long found = anchors.next(track.field.docStart(target), size, size);
    return found == Anchors.NONE ? maxDoc : track.field.setDocumentOf(found);
  }

  /**
   * Starts on the document of the positions, or in a flat plan on the offsets {@code [start, end)}.
   *
   * @param alone if the documents after it are not to follow
   */
  void reset(long start, long end, boolean alone) throws IOException {
    floor = start;
    ceiling = end;
    base = (start & ~63L) - Long.SIZE;
    first = -1;
    last = -1;
    if (track != null) {
      offset = track.start() + start;
      limit = Math.min(track.end(), end);
      ahead = alone ? limit : track.field.size();
    }
  }

  /** Moves to the next word that has a start; returns false if there is none. */
  boolean next() throws IOException {
    long from = Math.max(floor, base + Long.SIZE);
    while (last < from) {
      if (!nextRange(from)) {
        return false;
      }
    }
    base = Math.max(first, from) & ~63L;
    mask = 0;
    do {
      mask |= -1L << Math.max(0, first - base) & -1L >>> Math.max(0, base + 63 - last);
    } while (last < base + 63 && nextRange(from) && first < base + Long.SIZE);
    mask &= -1L << Math.max(0, from - base);
    return true;
  }

  private boolean nextRange(long from) throws IOException {
    if (anchors == null || track == null) {
      first = from < ceiling ? positions.ceiling(from) : Track.END;
      last = first == Track.END ? -1 : first | 63;
      return first != Track.END;
    }
    long found = offset < limit ? anchors.next(offset, limit, ahead) : Anchors.NONE;
    if (found == Anchors.NONE) {
      offset = found;
      return false;
    }
    offset = found + 1;
    long position = track.position(found);
    long newLast = position - distance.least();
    first =
        distance.isBounded() ? position - distance.most() : walkBack(Math.min(position, newLast));
    last = newLast;
    return true;
  }

  /** Returns the first start from which a match can get to a position, short of those passed. */
  private long walkBack(long position) throws IOException {
    long stop = Math.max(floor, Math.min(last, position));
    for (long reached = position; reached > stop; reached -= Long.SIZE) {
      progress.visited(Long.SIZE);
      long from = reached - Long.SIZE;
      long wanted = -1L << Math.max(0, stop - from);
      long open =
          positions.sameDocument(from + 1, continued.among(from + 1, leading.among(from, wanted)));
      if (open != wanted) {
        return reached - Long.numberOfLeadingZeros(~open);
      }
    }
    return Math.min(stop, position);
  }
}
