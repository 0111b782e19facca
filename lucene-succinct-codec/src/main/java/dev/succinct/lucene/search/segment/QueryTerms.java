// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search.segment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a query, all of one field, and their statistics. Shared by the threads of a search.
 *
 * <p>This does the job of a {@code TermStates} per term, with one {@link TermFinder} per segment in
 * place of a dictionary cursor per term and segment. For a rare phrase, that is most of the query.
 */
public final class QueryTerms {
  private final Term[] terms;

  /** By segment and term. Null if no statistics were wanted: segments then look for themselves. */
  private final TermFinder.@Nullable Entry @Nullable [][] entries;

  /** Looks the terms up in every segment, for {@link #statistics}. */
  public QueryTerms(IndexSearcher searcher, Term... terms) throws IOException {
    this.terms = terms;
    List<LeafReaderContext> leaves = searcher.getLeafContexts();
    entries = new TermFinder.Entry[leaves.size()][terms.length];
    TermFinder[] finders = new TermFinder[leaves.size()];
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
  }

  /** Leaves the look-ups to each segment that is searched. There are no {@link #statistics}. */
  public QueryTerms(Term... terms) {
    this.terms = terms;
    entries = null;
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
   * Returns the terms in a segment, or null if it lacks or hides one of them.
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
    TermFinder finder = new TermFinder(field);
    TermFinder.Entry[] found = new TermFinder.Entry[terms.length];
    for (int k = 0; k < terms.length; k++) {
      if (entries == null) {
        finder.prepare(terms[k].bytes());
      }
      TermFinder.Entry entry = entries == null ? finder.find() : entries[leaf.ord][k];
      if (entry == null) {
        return null;
      }
      found[k] = entry;
    }
    return new SegmentTerms(leaf.reader(), field, finder, terms, found);
  }
}
