// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/**
 * Searches a {@link CodedSequence} for one pattern. A kernel compares the classes of the two rarest
 * symbols; the other classes, and then the low bits, are checked only for the starts that pass.
 */
final class CodedSearch {
  private static final int PAIR = CodedPattern.PAIR;

  /** A window's candidates beyond this many are not put off, since the first may be enough. */
  private static final int MAX_DEFERRED = 4;

  private final CodedPattern coded;
  private final FrequencyClasses classes;

  private final boolean cold;
  private final long planeStart;
  private final BitInput plane;
  private final LowBits lowBits;
  private long[] masks = new long[4];

  /** Starts whose classes match and whose low bits are still to be checked, and their owners. */
  private long[] deferred = new long[8];

  private int[] owners = new int[8];
  private int deferredCount;

  CodedSearch(Pattern pattern, CodedSequence stored, BitInput plane, LowBits lowBits) {
    this.coded = new CodedPattern(pattern, stored.classes);
    this.classes = stored.classes;
    this.planeStart = stored.plane.offset();
    this.cold = stored.isCold();
    this.plane = plane;
    this.lowBits = lowBits;
  }

  boolean isFor(Pattern pattern) {
    return coded.pattern.equals(pattern);
  }

  /** Fills {@link #masks} and returns their number, or 0 if none has a bit. */
  private int filter(int k, long from, int count) throws IOException {
    int words = (count + 63) >>> 6;
    if (masks.length < words) {
      masks = new long[SequenceCursor.MAX_WINDOW >>> 6];
    }
    return coded.filter(k, plane, planeStart + from, count, masks) ? words : 0;
  }

  int find(long from, int count, int limit, int[] hits) throws IOException {
    int words = filter(0, from, count);
    int found = 0;
    for (int word = 0; word < words; word++) {
      for (long mask = masks[word]; mask != 0 && found < limit; mask &= mask - 1) {
        int start = word << 6 | Long.numberOfTrailingZeros(mask);
        if (matches(from + start)) {
          hits[found++] = start;
        }
      }
    }
    return found;
  }

  boolean mark(long from, int count, long[] marks) throws IOException {
    if (!coded.filter(0, plane, planeStart + from, count, marks)) {
      return true;
    }
    int words = (count + 63) >>> 6;
    int checked = PAIR;
    // Comparing two more classes everywhere costs less than a look at one start in a few words.
    for (; checked < coded.pattern.size() && 4 * ones(marks, words) > words; checked += PAIR) {
      filter(checked, from, count);
      for (int word = 0; word < words; word++) {
        marks[word] &= masks[word];
      }
    }
    return coded.isSettledBy(checked);
  }

  /** Returns whether a start that {@link #mark} gave is a match. */
  boolean matches(long start) throws IOException {
    return coded.classesMatch(plane, planeStart + start) && confirm(start);
  }

  void touchLowBits(long start) throws IOException {
    if (coded.wideCount > 0) {
      lowBits.touch(start);
    }
  }

  private static int ones(long[] masks, int words) {
    int ones = 0;
    for (int word = 0; word < words; word++) {
      ones += Long.bitCount(masks[word]);
    }
    return ones;
  }

  /** Takes each step for all windows before the next, so that their cache misses overlap. */
  void count(WindowBatch batch, int limit, int[] counts) throws IOException {
    deferredCount = 0;
    for (int k = 0; k < batch.size; k++) {
      long start = planeStart + batch.starts[k];
      if (cold) {
        plane.touch(start, (batch.lengths[k] + 63) & ~63);
      } else {
        plane.touch(start);
      }
    }
    for (int k = 0; k < batch.size; k++) {
      int owner = batch.owners[k];
      int words = counts[owner] < limit ? filter(0, batch.starts[k], batch.lengths[k]) : 0;
      if (coded.isSettledBy(PAIR)) {
        counts[owner] += ones(masks, words);
      } else if (words > 0) {
        countCandidates(batch.starts[k], words, owner, limit, counts);
      }
    }
    for (int k = 0; k < deferredCount; k++) {
      lowBits.touch(deferred[k]);
    }
    for (int k = 0; k < deferredCount; k++) {
      if (counts[owners[k]] < limit) {
        counts[owners[k]] += confirm(deferred[k]) ? 1 : 0;
      }
    }
  }

  private void countCandidates(long from, int words, int owner, int limit, int[] counts)
      throws IOException {
    int room = coded.wideCount == 0 ? 0 : MAX_DEFERRED;
    for (int word = 0; word < words; word++) {
      for (long mask = masks[word]; mask != 0; mask &= mask - 1) {
        long start = from + (word << 6 | Long.numberOfTrailingZeros(mask));
        if (!coded.classesMatch(plane, planeStart + start)) {
          continue;
        }
        if (room-- > 0) {
          deferred = ArrayUtil.grow(deferred, deferredCount + 1);
          owners = ArrayUtil.grow(owners, deferredCount + 1);
          deferred[deferredCount] = start;
          owners[deferredCount++] = owner;
        } else if (confirm(start) && ++counts[owner] >= limit) {
          return;
        }
      }
    }
  }

  /** Checks the low bits at a start whose classes match. */
  private boolean confirm(long start) throws IOException {
    if (coded.wideCount == 0) {
      return true;
    }
    long at = start + coded.wideDistances[0];
    long bit = lowBits.start(at);
    for (int k = 0; k < coded.wideCount; k++) {
      for (; at < start + coded.wideDistances[k]; at++) {
        bit += classes.width(plane.readByte(planeStart + at));
      }
      long code = coded.wideCodes[k];
      if (lowBits.read(bit, classes.width((int) code & 0xFF)) != code >>> 8) {
        return false;
      }
    }
    return true;
  }
}
