// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.examples;

import dev.succinct.lucene.search.PhraseCountQuery;
import dev.succinct.lucene.search.SequenceQueries;
import java.io.IOException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Runs the phrases of an existing query on the token sequence, and counts a phrase. */
public final class PhraseSearch {
  private PhraseSearch() {}

  /** Searches the {@link Minutes}. */
  public static void main(String[] args) throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        DirectoryReader reader = Minutes.index(directory)) {
      IndexSearcher searcher = new IndexSearcher(reader);

      PhraseQuery phrase = new PhraseQuery("body", "budget", "vote");
      Query parsed =
          new BooleanQuery.Builder()
              .add(phrase, BooleanClause.Occur.MUST)
              .add(new TermQuery(new Term("body", "today")), BooleanClause.Occur.SHOULD)
              .build();
      Query swapped = SequenceQueries.swapPhrases(parsed);
      Minutes.print(parsed.toString(), searcher.search(parsed, 10));
      Minutes.print(swapped.toString(), searcher.search(swapped, 10));

      Query repeated = new PhraseCountQuery(phrase, 2, 5);
      Minutes.print(repeated.toString(), searcher.search(repeated, 10));
    }
  }
}
