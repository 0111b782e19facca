// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.codec.field.Sieve;
import java.io.IOException;

/**
 * Finds a phrase's candidates where a segment has no postings. The blocks that hold the anchor go
 * through the phrase's filter, so a document that has the anchor but not its neighbours is never
 * placed or counted.
 */
final class AnchorSieve implements Sieve {
  private final SlotFilter filter;
  private final Progress progress;
  private final long end;
  private final int weight;

  AnchorSieve(CompiledPhrase phrase, Progress progress) throws IOException {
    this.filter = phrase.filter;
    this.progress = progress;
    end = phrase.field.size() - filter.after;
    // Each copy of a first term that is repeated at one position is a match.
    weight = phrase.field.maxStack();
  }

  @Override
  public int find(long from, int count, int[] hits) throws IOException {
    long first = Math.max(from, filter.before);
    long length = Math.min(from + count, end) - first;
    progress.visited(count);
    if (length <= 0 || !filter.mark(first, (int) length)) {
      return 0;
    }
    int marked = Words.ones(filter.masks, (int) Words.groups(length, 6), hits);
    boolean complete = filter.wasComplete();
    int kept = 0;
    for (int k = 0; k < marked; k++) {
      if (complete || filter.passes(first + hits[k])) {
        hits[kept++] = hits[k] + (int) (first - from);
      }
    }
    return kept;
  }

  @Override
  public int weight() {
    return weight;
  }
}
