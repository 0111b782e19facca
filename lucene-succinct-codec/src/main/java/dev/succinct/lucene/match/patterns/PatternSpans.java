// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.match.Spans;
import dev.succinct.lucene.pattern.syntax.Parsed;
import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** The matches of a pattern, by their starts and then by their ends. */
public final class PatternSpans implements Spans {
  /** What it costs to visit a document at all, in tokens scanned. */
  private static final int DOCUMENT = 256;

  private final PatternPlan plan;
  private final @Nullable Bits accepted;
  private final Positions positions;
  private final Track words;
  private final Starts starts;
  private final Finder finder;

  private boolean alone;
  private long count;

  /** Whether the document has yet to be searched from its start. */
  private boolean rewound;

  /** The word that the finder holds, its starts that are left, and the entry after the match's. */
  private long base;

  private long left;
  private int entry;

  PatternSpans(PatternPlan plan, @Nullable Bits accepted) {
    this.plan = plan;
    this.accepted = accepted;
    positions = new Positions(plan);
    words = positions.track(Parsed.WORD);
    starts = new Starts(plan, positions);
    finder = Finder.of(plan, positions);
  }

  @Override
  public int advance(int target) throws IOException {
    int doc = candidate(target);
    while (doc != NO_MORE_DOCS && !matches(doc)) {
      doc = candidate(doc + 1);
    }
    return doc;
  }

  /** Returns the first accepted document from a target on that may have a match. */
  public int candidate(int target) throws IOException {
    words.field.ensureOpen();
    int doc = starts.candidate(target, plan.maxDoc);
    while (doc < plan.maxDoc && accepted != null && !accepted.get(doc)) {
      plan.progress.visited(1);
      doc = starts.candidate(doc + 1, plan.maxDoc);
    }
    return doc < plan.maxDoc ? doc : NO_MORE_DOCS;
  }

  /** Moves to a {@link #candidate}, and returns whether it has a match. */
  public boolean matches(int doc) throws IOException {
    plan.progress.visited(DOCUMENT);
    enter(doc, false);
    return nextWord();
  }

  @Override
  public void moveTo(int doc) {
    words.field.ensureOpen();
    enter(doc, true);
  }

  private void enter(int doc, boolean onItsOwn) {
    positions.moveTo(doc);
    alone = onItsOwn;
    count = -1;
    rewound = true;
    left = 0;
  }

  /** Moves before the first match of the next word that has one; returns false if none has. */
  private boolean nextWord() throws IOException {
    if (rewound) {
      starts.reset(alone);
      finder.reset();
      rewound = false;
    }
    while (starts.next()) {
      base = starts.base;
      left = 0;
      finder.find(base, starts.mask);
      // A document without words is no part of the field, whatever its other layers hold.
      if (finder.size > 0 && words.start() < words.end()) {
        left = finder.starts();
        entry = 0;
        return true;
      }
    }
    return false;
  }

  @Override
  public long count() throws IOException {
    if (count < 0) {
      long sum = left != 0 || nextWord() ? finder.count() : 0;
      long first = base;
      while (nextWord()) {
        sum += finder.count();
      }
      if (base != first) {
        rewound = true;
        left = 0;
      }
      count = sum;
    }
    return count;
  }

  @Override
  public boolean next() throws IOException {
    while (left != 0 || nextWord()) {
      long start = Long.lowestOneBit(left);
      while (entry < finder.size) {
        if ((finder.masks[entry++] & start) != 0) {
          return true;
        }
      }
      left ^= start;
      entry = 0;
    }
    return false;
  }

  /** Returns the first token of the field itself that does not lie before the match. */
  @Override
  public long firstToken() throws IOException {
    return Math.min(words.offset(start()), words.end() - 1);
  }

  @Override
  public int start() {
    return (int) base + Long.numberOfTrailingZeros(left);
  }

  @Override
  public int end() {
    return start() + finder.lengths[entry - 1];
  }
}
