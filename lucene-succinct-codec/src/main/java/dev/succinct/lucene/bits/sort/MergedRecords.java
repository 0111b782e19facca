// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.sort;

import java.io.IOException;
import java.util.List;

/** Merges sorted runs through a tournament tree. On equal keys the earlier run goes first. */
final class MergedRecords extends Records {
  private static final long EXHAUSTED = Long.MAX_VALUE;

  private final Records[] runs;
  private final long[] heads;

  /** The loser of the match at each inner node. Run r is the leaf {@code runs.length + r}. */
  private final int[] losers;

  private int winner = -1;

  MergedRecords(List<Records> runs) {
    this.runs = runs.toArray(Records[]::new);
    this.heads = new long[runs.size()];
    this.losers = new int[runs.size()];
  }

  @Override
  public boolean next() throws IOException {
    if (winner < 0) {
      winner = play(1);
    } else if (pull(winner) != key) {
      for (int node = (runs.length + winner) >>> 1; node > 0; node >>>= 1) {
        int rival = losers[node];
        if (beats(rival, winner)) {
          losers[node] = winner;
          winner = rival;
        }
      }
    }
    key = heads[winner];
    value = runs[winner].value;
    extra = runs[winner].extra;
    return key != EXHAUSTED;
  }

  private long pull(int run) throws IOException {
    heads[run] = runs[run].next() ? runs[run].key : EXHAUSTED;
    return heads[run];
  }

  private int play(int node) throws IOException {
    if (node >= runs.length) {
      pull(node - runs.length);
      return node - runs.length;
    }
    int left = play(2 * node);
    int right = play(2 * node + 1);
    boolean leftWins = beats(left, right);
    losers[node] = leftWins ? right : left;
    return leftWins ? left : right;
  }

  private boolean beats(int a, int b) {
    return heads[a] < heads[b] || (heads[a] == heads[b] && a < b);
  }
}
