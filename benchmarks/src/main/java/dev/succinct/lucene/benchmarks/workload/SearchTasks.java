// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.search.NthOccurrenceQuery;
import dev.succinct.lucene.search.TermCountQuery;
import java.io.IOException;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;

/** Searches through an {@link IndexSearcher} without a query cache. */
final class SearchTasks {
  /** Makes a query from the words of a place. */
  interface Maker {
    Query of(SearchTasks tasks, Term[] words) throws IOException;
  }

  private static final int TOP = 10;

  private final IndexSearcher searcher;
  private final Arguments arguments;

  SearchTasks(Subject subject, Arguments arguments) throws IOException {
    this.searcher = subject.searcher();
    this.arguments = arguments;
  }

  Task top(Maker maker) throws IOException {
    Query[] queries = queries(maker);
    return q -> best(searcher, queries[q]);
  }

  /** Returns a hash of the best documents, their order and their scores. */
  static long best(IndexSearcher searcher, Query query) throws IOException {
    long hash = 0;
    for (ScoreDoc hit : searcher.search(query, TOP).scoreDocs) {
      hash = 31 * (31 * hash + hit.doc) + Float.floatToIntBits(hit.score);
    }
    return hash;
  }

  Task count(Maker maker) throws IOException {
    Query[] queries = queries(maker);
    return q -> searcher.count(queries[q]);
  }

  private Query[] queries(Maker maker) throws IOException {
    Query[] queries = new Query[arguments.size()];
    for (int q = 0; q < queries.length; q++) {
      queries[q] = maker.of(this, arguments.phrase(q));
    }
    return queries;
  }

  Query anyWord(Term[] words) {
    return words.length == 1 ? new TermQuery(words[0]) : combine(words, Occur.SHOULD);
  }

  Query allWords(Term[] words) {
    return combine(words, Occur.MUST);
  }

  private static Query combine(Term[] words, Occur occur) {
    BooleanQuery.Builder builder = new BooleanQuery.Builder();
    for (Term word : words) {
      builder.add(new TermQuery(word), occur);
    }
    return builder.build();
  }

  /**
   * Asks for at least the usual number of occurrences in a random range, and at most twice that.
   */
  Query termCount(Term[] words) throws IOException {
    int[] range = range();
    int usual = usualCount(words[0], range[1] - range[0]);
    return new TermCountQuery(words[0], range[0], range[1], usual, 2 * usual);
  }

  /** Asks whether any of the occurrences that a document usually has lies in a random range. */
  Query nthOccurrence(Term[] words) throws IOException {
    int[] range = range();
    int n = 1 + arguments.random().nextInt(usualCount(words[0], meanDocumentLength()));
    return new NthOccurrenceQuery(words[0], n, range[0], range[1]);
  }

  private int meanDocumentLength() {
    return (int) Math.ceilDiv(arguments.text().length(), arguments.text().documents());
  }

  private int[] range() {
    int[] ends = arguments.random().ints(2, 0, meanDocumentLength()).sorted().toArray();
    return new int[] {ends[0], ends[1] + 1};
  }

  private int usualCount(Term term, int tokens) throws IOException {
    long total = searcher.getIndexReader().totalTermFreq(term);
    return (int) Math.ceilDiv(total * tokens, arguments.text().length());
  }
}
