// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/** Credits the matches at anchors to the documents of a batch, and may keep where they are. */
final class Tally {
  /** A batch with more matches than this keeps none. */
  private static final int MAX_KEPT = 1 << 16;

  private final CompiledPhrase phrase;
  private int[] docs = new int[0];
  private long[] kept = new long[0];
  private int keptCount;
  private boolean keeping;

  /** By document of the batch: its matches so far, which need not rise beyond the limit. */
  int[] counts = docs;

  int limit;

  Tally(CompiledPhrase phrase) {
    this.phrase = phrase;
  }

  /** Starts a batch, and keeps the first token of each match if asked. */
  void reset(int[] batchDocs, int[] batchCounts, int countLimit, boolean keep) {
    docs = batchDocs;
    counts = batchCounts;
    limit = countLimit;
    keeping = keep;
    keptCount = 0;
  }

  /** Returns whether the anchors that passed the filter may simply be counted. */
  boolean takesCounts() {
    return phrase.filterDecides && !keeping;
  }

  /** Returns whether more matches in the k-th document would matter. */
  boolean isOpen(int k) {
    return counts[k] < limit;
  }

  /** Tries an anchor of the k-th document that passes the filter. */
  void add(int k, long anchor) throws IOException {
    int matches = phrase.matchesAt(docs[k], anchor);
    counts[k] += matches;
    if (keeping) {
      keep(matches);
    }
  }

  private void keep(int matches) {
    keeping = matches <= MAX_KEPT - keptCount;
    for (int n = 0; keeping && n < matches; n++) {
      kept = ArrayUtil.grow(kept, keptCount + 1);
      kept[keptCount++] = phrase.firstToken(n);
    }
  }

  /** Returns the first tokens of the batch's matches, rising, or null if they were not kept. */
  long @Nullable [] firstTokens() {
    if (!keeping) {
      return null;
    }
    Arrays.sort(kept, 0, keptCount);
    return kept;
  }
}
