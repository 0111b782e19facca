// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.corpus.segment.Best;
import dev.succinct.lucene.corpus.segment.Deadline;
import dev.succinct.lucene.corpus.segment.Lexicon;
import dev.succinct.lucene.corpus.segment.Tally;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.ArrayUtil;

/** Picks the best terms of a tally. Only those that reach the list so far, or tie, are decoded. */
final class Ranking {
  private static final Comparator<Distribution.Entry> BY_COUNT =
      (a, b) ->
          a.count() != b.count()
              ? Long.compare(b.count(), a.count())
              : a.term().compareTo(b.term());

  private static final Comparator<Collocate> BY_SCORE =
      (a, b) -> {
        int order = Double.compare(b.score(), a.score());
        return order != 0 ? order : a.term().compareTo(b.term());
      };

  /** Scores a term from its count in the windows and its frequency in the corpus. */
  interface Scorer {
    double score(long count, long frequency);
  }

  private final Tally tally;
  private final Lexicon lexicon;
  private final Deadline deadline;

  Ranking(Tally tally, Lexicon lexicon, Deadline deadline) {
    this.tally = tally;
    this.lexicon = lexicon;
    this.deadline = deadline;
  }

  List<Distribution.Entry> byCount(int limit) throws IOException {
    Best<Distribution.Entry> best = new Best<>(BY_COUNT, limit);
    long least = limit == 0 ? Long.MAX_VALUE : leastOfBest(limit);
    for (int entry = 0; entry < tally.size(); entry++) {
      if (standing(entry) >= least) {
        deadline.step();
        best.offer(new Distribution.Entry(lexicon.term(tally.key(entry)), tally.count(entry)));
      }
    }
    return best.toList();
  }

  /** Returns a positive number that never rises along the list, and needs no term. */
  private long standing(int entry) {
    long count = Math.min(tally.count(entry), Integer.MAX_VALUE);
    boolean breaksTies = lexicon.isOrdered() && count < Integer.MAX_VALUE;
    return count << Integer.SIZE | (breaksTies ? Integer.MAX_VALUE - tally.key(entry) : 0);
  }

  /** Returns the least of the {@code limit} highest standings, or 0 if there are fewer. */
  private long leastOfBest(int limit) {
    Best<Long> best = new Best<>(Comparator.<Long>reverseOrder(), limit);
    long least = 0;
    for (int entry = 0; entry < tally.size() && limit < tally.size(); entry++) {
      if (standing(entry) > least) {
        best.offer(standing(entry));
        least = Objects.requireNonNullElse(best.cutOff(), 0L);
      }
    }
    return least;
  }

  /**
   * Ranks by a score. Finding a term's frequency can take a search of every segment, so terms whose
   * frequency is known go first, and the others by falling count.
   *
   * @param diceHits the number of hits if the score rises with the Dice coefficient, which bounds
   *     what a term can reach; else -1
   */
  List<Collocate> byScore(Scorer scorer, long diceHits, long minCount, int limit)
      throws IOException {
    Best<Collocate> best = new Best<>(BY_SCORE, limit);
    long[] waiting = new long[0];
    int waitingSize = 0;
    double floor = 0;
    for (int entry = 0; entry < tally.size() && limit > 0; entry++) {
      long count = tally.count(entry);
      if (count >= minCount && count >= floor * (diceHits + 1)) {
        long frequency = lexicon.knownFrequency(tally.key(entry));
        if (frequency < 0) {
          waiting = ArrayUtil.grow(waiting, waitingSize + 1);
          waiting[waitingSize++] = Math.min(count, Integer.MAX_VALUE) << Integer.SIZE | entry;
        } else if (count >= floor * (diceHits + frequency)) {
          floor = offer(best, scorer, diceHits, entry, frequency);
        }
      }
    }
    Arrays.sort(waiting, 0, waitingSize);
    while (waitingSize > 0) {
      int entry = (int) waiting[--waitingSize];
      if (tally.count(entry) >= floor * (diceHits + 1)) {
        floor = offer(best, scorer, diceHits, entry, lexicon.frequency(tally.key(entry)));
      }
    }
    return best.toList();
  }

  /** Returns a quotient count / (hits + frequency) below which no term will reach the list. */
  private double offer(
      Best<Collocate> best, Scorer scorer, long diceHits, int entry, long frequency)
      throws IOException {
    deadline.step();
    if (frequency > 0) {
      long count = tally.count(entry);
      double score = scorer.score(count, frequency);
      Collocate last = best.cutOff();
      if (last == null || score >= last.score()) {
        best.offer(new Collocate(lexicon.term(tally.key(entry)), count, frequency, score));
      }
    }
    Collocate last = best.cutOff();
    // Quotients that differ by less than this margin might round to the same score.
    return last == null || diceHits < 0
        ? 0
        : (1 - 1e-9) * last.count() / (diceHits + last.frequency());
  }
}
