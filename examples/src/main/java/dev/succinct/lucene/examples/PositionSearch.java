// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.examples;

import dev.succinct.lucene.search.NthOccurrenceQuery;
import dev.succinct.lucene.search.SequenceQueries;
import dev.succinct.lucene.search.TermCountQuery;
import java.io.IOException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Matches and sorts documents by where a term stands in them. */
public final class PositionSearch {
  private PositionSearch() {}

  /** Searches the {@link Minutes}. */
  public static void main(String[] args) throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        DirectoryReader reader = Minutes.index(directory)) {
      IndexSearcher searcher = new IndexSearcher(reader);

      Term budget = new Term("body", "budget");
      Query twiceEarly = new TermCountQuery(budget, 0, 9, 2, Integer.MAX_VALUE);
      Query lastIsLate = new NthOccurrenceQuery(budget, -1, 10, Integer.MAX_VALUE);
      Minutes.print(twiceEarly.toString(), searcher.search(twiceEarly, 10));
      Minutes.print(lastIsLate.toString(), searcher.search(lastIsLate, 10));

      DoubleValuesSource first = SequenceQueries.nthPosition(budget, 1);
      Sort earliest = new Sort(first.getSortField(false, Double.POSITIVE_INFINITY));
      Minutes.print("by first mention", searcher.search(new TermQuery(budget), 10, earliest));
    }
  }
}
