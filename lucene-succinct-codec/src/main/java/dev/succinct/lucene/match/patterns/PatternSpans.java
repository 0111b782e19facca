// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.match.Spans;
import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * The matches of a pattern, by their starts and then by their ends.
 *
 * <p>The {@link Finder} is given a word of {@link Starts} at a time. In a flat plan those are
 * offsets into the sequence, so a word may serve several documents, and each takes the matches that
 * lie wholly inside it. Otherwise they are the positions of one document.
 */
public final class PatternSpans implements Spans {
  /** What it costs to visit a document at all, in tokens scanned. */
  private static final int DOCUMENT = 256;

  private static final long NEVER = Long.MAX_VALUE;

  private final PatternPlan plan;
  private final @Nullable Bits accepted;
  private final FieldCursor field;
  private final Positions positions;
  private final Starts starts;
  private final Finder finder;

  /** The document, and its part of what is searched. */
  private int doc = -1;

  private long from;
  private long to;
  private boolean alone;
  private long count;

  /** Every match from here on is in the finder's word, or in one that the starts will give. */
  private long covered = NEVER;

  /** The finder's word; and whether the starts stand on one that it has not had, or have ended. */
  private long base;

  private boolean pending;
  private boolean ended;

  /** Whether the document has yet to be visited from its start. */
  private boolean rewound;

  /** The word's starts that are left, and the entry after the match's. */
  private long left;

  private int entry;

  PatternSpans(PatternPlan plan, @Nullable Bits accepted) {
    this.plan = plan;
    this.accepted = accepted;
    field = plan.words;
    positions = new Positions(plan);
    starts = new Starts(plan, positions);
    finder = Finder.of(plan, positions);
  }

  @Override
  public int advance(int target) throws IOException {
    int found = candidate(target, true);
    while (found != NO_MORE_DOCS && !matches(found)) {
      found = candidate(found + 1, true);
    }
    return found;
  }

  /** Returns the first accepted document from a target on that may have a match. */
  public int candidate(int target) throws IOException {
    return candidate(target, false);
  }

  /** With {@code search}, a flat plan runs the finder on the way, and so passes over more. */
  private int candidate(int target, boolean search) throws IOException {
    field.ensureOpen();
    for (int at = target; at < plan.maxDoc; at++) {
      if (isAccepted(at)) {
        at = plan.flat ? flatCandidate(at, search) : starts.candidate(at, plan.maxDoc);
        if (at == plan.maxDoc || isAccepted(at)) {
          return at == plan.maxDoc ? NO_MORE_DOCS : at;
        }
      }
      plan.progress.visited(1);
    }
    return NO_MORE_DOCS;
  }

  private boolean isAccepted(int target) {
    return accepted == null || accepted.get(target);
  }

  private int flatCandidate(int target, boolean search) throws IOException {
    long start = target == doc + 1 ? to : target == 0 ? 0 : field.docStart(target);
    seek(start, field.size(), false);
    long mask = finder.starts() & from(start, base);
    while (mask == 0 && search && load(NEVER)) {
      mask = finder.starts() & from(start, base);
    }
    if (mask == 0 && !peek()) {
      return plan.maxDoc;
    }
    long first =
        mask != 0
            ? base + Long.numberOfTrailingZeros(mask)
            : Math.max(start, starts.base + Long.numberOfTrailingZeros(starts.mask));
    if (first >= field.size()) {
      return plan.maxDoc;
    } else if (first - start < 4 * Long.SIZE) {
      field.setDocument(target);
    }
    return Math.max(target, field.doc(first));
  }

  /** Returns the mask of a word's starts from one on. */
  private static long from(long start, long word) {
    return start - word >= Long.SIZE ? 0 : -1L << Math.max(0, start - word);
  }

  /** Moves to a {@link #candidate}, and returns whether it has a match. */
  public boolean matches(int target) throws IOException {
    plan.progress.visited(DOCUMENT);
    enter(target, false);
    return nextWord();
  }

  @Override
  public void moveTo(int target) throws IOException {
    field.ensureOpen();
    enter(target, true);
  }

  private void enter(int target, boolean onItsOwn) throws IOException {
    field.setDocument(target);
    doc = target;
    boolean empty = field.documentStart() == field.documentEnd();
    from = plan.flat ? field.documentStart() : 0;
    // A document without words is no part of the field, whatever its other layers hold.
    to = plan.flat ? field.documentEnd() : empty ? 0 : NEVER;
    covered = plan.flat && !onItsOwn && !alone ? covered : NEVER;
    alone = onItsOwn;
    positions.moveTo(target);
    count = -1;
    rewound = true;
    left = 0;
  }

  /** Makes sure that no match from a start on has been passed, nor many before it are to come. */
  private void seek(long start, long end, boolean single) throws IOException {
    if (start < covered
        || single != alone
        || (!ended && start >= (pending ? starts.base : base) + Long.SIZE)) {
      covered = NEVER;
      alone = single;
      starts.reset(start, end, single);
      finder.reset();
      finder.size = 0;
      base = (start & ~63L) - Long.SIZE;
      pending = false;
      ended = false;
      covered = start;
    }
  }

  /** Returns whether the starts stand on a word that the finder has not had. */
  private boolean peek() throws IOException {
    if (!pending && !ended) {
      long known = covered;
      covered = NEVER; // a time-out leaves the starts anywhere
      pending = starts.next();
      ended = !pending;
      covered = known;
    }
    return pending;
  }

  /** Gives the finder the next word, if that starts before a limit. */
  private boolean load(long limit) throws IOException {
    if (base + Long.SIZE >= limit || !peek() || starts.base >= limit) {
      return false;
    }
    long known =
        finder.size == 0
            ? covered
            : Math.max(covered, base + Long.SIZE - Long.numberOfLeadingZeros(finder.starts()));
    covered = NEVER;
    pending = false;
    base = starts.base;
    finder.find(base, starts.mask);
    covered = known;
    return true;
  }

  /** Returns the starts of the document's matches that have the finder's k-th length. */
  private long mask(int k) {
    return finder.masks[k]
        & from(from, base)
        & (to == NEVER ? -1L : ~from(to - finder.lengths[k] + 1, base));
  }

  /** Moves before the document's first match in the next word that has one, if there is any. */
  private boolean nextWord() throws IOException {
    left = 0;
    entry = 0;
    if (from == to) {
      return false;
    }
    boolean loaded = rewound;
    if (rewound) {
      seek(from, plan.flat && !alone ? field.size() : to, alone);
      rewound = false;
    }
    for (; left == 0 && (loaded || load(to)); loaded = false) {
      for (int k = 0; k < finder.size; k++) {
        left |= mask(k);
      }
    }
    return left != 0;
  }

  @Override
  public long count() throws IOException {
    if (count < 0) {
      long sum = 0;
      for (boolean more = left != 0 || nextWord(); more; more = nextWord()) {
        for (int k = 0; k < finder.size; k++) {
          sum += Long.bitCount(mask(k));
        }
      }
      rewound = true;
      count = sum;
    }
    return count;
  }

  @Override
  public boolean next() throws IOException {
    while (left != 0 || nextWord()) {
      long start = Long.lowestOneBit(left);
      long room = to - base - Long.numberOfTrailingZeros(left);
      while (entry < finder.size && finder.lengths[entry] <= room) {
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
    field.setDocument(doc);
    return Math.min(field.offset(start()), field.documentEnd() - 1);
  }

  @Override
  public int start() {
    return (int) (base - from) + Long.numberOfTrailingZeros(left);
  }

  @Override
  public int end() {
    return start() + finder.lengths[entry - 1];
  }
}
