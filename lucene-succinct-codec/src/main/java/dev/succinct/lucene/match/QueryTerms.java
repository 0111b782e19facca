// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.SuccinctTerms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a query, all of one field, and their statistics. They come in <em>slots</em> of
 * alternatives. Shared by the threads of a search.
 *
 * <p>This does the job of a {@code TermStates} per term, with one {@link TermFinder} per segment in
 * place of a dictionary cursor per term and segment. For a rare phrase, that is most of the query.
 */
public final class QueryTerms {
  /** The terms, slot after slot; those of slot k are {@code [slotStarts[k], slotStarts[k + 1])}. */
  private final Term[] terms;

  private final int[] slotStarts;

  /**
   * The order in which a segment looks for the slots: a long term is the likeliest to be absent.
   */
  private final int[] longestFirst;

  /** By segment and term. Null if no statistics were wanted: segments then look for themselves. */
  private final TermFinder.@Nullable Entry @Nullable [][] entries;

  /** By segment: the finder of those entries, until the first thread to search it takes it over. */
  private final @Nullable AtomicReferenceArray<@Nullable TermFinder> idle;

  /** Looks the terms up in every segment, for {@link #statistics}. */
  public QueryTerms(IndexSearcher searcher, Term[][] slots) throws IOException {
    slotStarts = starts(slots);
    terms = flatten(slots);
    longestFirst = longestFirst(slots);
    List<LeafReaderContext> leaves = searcher.getLeafContexts();
    entries = new TermFinder.Entry[leaves.size()][terms.length];
    TermFinder[] finders = new TermFinder[leaves.size()];
    idle = new AtomicReferenceArray<>(finders.length);
    for (LeafReaderContext leaf : leaves) {
      finders[leaf.ord] = new TermFinder(Terms.getTerms(leaf.reader(), field()));
    }
    for (int k = 0; k < terms.length; k++) {
      // Preparing every seek first lets the segments' reads overlap.
      for (TermFinder finder : finders) {
        finder.prepare(terms[k].bytes());
      }
      for (int ord = 0; ord < finders.length; ord++) {
        entries[ord][k] = finders[ord].find();
      }
    }
    for (int ord = 0; ord < finders.length; ord++) {
      idle.setRelease(ord, finders[ord]);
    }
  }

  /** Leaves the look-ups to each segment that is searched. There are no {@link #statistics}. */
  public QueryTerms(Term[][] slots) {
    slotStarts = starts(slots);
    terms = flatten(slots);
    longestFirst = longestFirst(slots);
    entries = null;
    idle = null;
  }

  /** Does the same for one term. */
  public QueryTerms(Term term) {
    this(new Term[][] {{term}});
  }

  private static int[] starts(Term[][] slots) {
    int[] starts = new int[slots.length + 1];
    for (int k = 0; k < slots.length; k++) {
      starts[k + 1] = starts[k] + slots[k].length;
    }
    return starts;
  }

  private static int[] longestFirst(Term[][] slots) {
    return PhrasePlan.order(
        slots.length, k -> Integer.MAX_VALUE - (long) slots[k][0].bytes().length / slots[k].length);
  }

  private Term[] flatten(Term[][] slots) {
    Term[] all = new Term[slotStarts[slots.length]];
    for (int k = 0; k < slots.length; k++) {
      System.arraycopy(slots[k], 0, all, slotStarts[k], slots[k].length);
    }
    return all;
  }

  /** Returns the field of the terms. */
  public String field() {
    return terms[0].field();
  }

  /** Returns the statistics of the terms that occur, in their order. */
  public TermStatistics[] statistics(IndexSearcher searcher) throws IOException {
    List<TermStatistics> statistics = new ArrayList<>(terms.length);
    for (int k = 0; entries != null && k < terms.length; k++) {
      int docFreq = 0;
      long totalTermFreq = 0;
      for (TermFinder.@Nullable Entry[] segment : entries) {
        TermFinder.Entry entry = segment[k];
        if (entry != null) {
          docFreq += entry.docFreq();
          totalTermFreq += entry.totalTermFreq();
        }
      }
      if (docFreq > 0) {
        statistics.add(searcher.termStatistics(terms[k], docFreq, totalTermFreq));
      }
    }
    return statistics.toArray(TermStatistics[]::new);
  }

  /**
   * Returns the terms in a segment, or null if it lacks or hides all of one slot.
   *
   * @param user names the caller in the error for a field without positions
   */
  public @Nullable SegmentTerms in(LeafReaderContext leaf, Object user) throws IOException {
    Terms field = leaf.reader().terms(field());
    if (field == null) {
      return null;
    } else if (!field.hasPositions()) {
      throw new IllegalStateException(
          "field \"" + field() + "\" was indexed without positions; cannot run " + user);
    }
    // A wrapper's cursors may insist on the thread that made them.
    TermFinder finder =
        idle != null && field instanceof SuccinctTerms ? idle.getAndSet(leaf.ord, null) : null;
    finder = finder == null ? new TermFinder(field) : finder;
    TermFinder.@Nullable Entry[] found =
        entries == null ? new TermFinder.Entry[terms.length] : entries[leaf.ord];
    for (int slot : longestFirst) {
      boolean any = false;
      for (int k = slotStarts[slot]; k < slotStarts[slot + 1]; k++) {
        if (entries == null) {
          finder.prepare(terms[k].bytes());
          found[k] = finder.find();
        }
        any |= found[k] != null;
      }
      if (!any) {
        return null;
      }
    }
    return new SegmentTerms(leaf, field, finder, terms, slotStarts, found);
  }
}
