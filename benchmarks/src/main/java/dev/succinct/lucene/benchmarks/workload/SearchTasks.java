// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.search.NthOccurrenceQuery;
import dev.succinct.lucene.search.SequencePhraseQuery;
import dev.succinct.lucene.search.TermCountQuery;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.intervals.IntervalQuery;
import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.queries.intervals.IntervalsSource;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;

/** Searches through an {@link IndexSearcher} without a query cache. */
final class SearchTasks {
  /** Makes a query from the words of a place. */
  interface Shape {
    Query of(SearchTasks tasks, Term[] words) throws IOException;
  }

  private static final int TOP = 10;
  private static final int SLOP = 2;

  private final IndexSearcher searcher;
  private final boolean stock;
  private final Arguments arguments;

  SearchTasks(Subject subject, Arguments arguments) throws IOException {
    this.searcher = subject.searcher();
    this.stock = subject.tokens() == null;
    this.arguments = arguments;
  }

  /** The answer covers the best documents, their order and their scores. */
  Task top(Shape shape) throws IOException {
    Query[] queries = queries(shape);
    return q -> {
      long hash = 0;
      for (ScoreDoc hit : searcher.search(queries[q], TOP).scoreDocs) {
        hash = 31 * (31 * hash + hit.doc) + Float.floatToIntBits(hit.score);
      }
      return hash;
    };
  }

  Task count(Shape shape) throws IOException {
    Query[] queries = queries(shape);
    return q -> searcher.count(queries[q]);
  }

  private Query[] queries(Shape shape) throws IOException {
    Query[] queries = new Query[arguments.size()];
    for (int q = 0; q < queries.length; q++) {
      queries[q] = shape.of(this, arguments.phrase(q));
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

  /** Returns our query for our format, and Lucene's for stock. */
  Query bestPhrase(Term[] words) {
    return stock ? phrase(words) : new SequencePhraseQuery(phrase(words));
  }

  PhraseQuery phrase(Term[] words) {
    return new PhraseQuery(Corpus.FIELD, bytes(words));
  }

  Query sloppy(Term[] words) {
    return new PhraseQuery(SLOP, Corpus.FIELD, bytes(words));
  }

  private static BytesRef[] bytes(Term[] words) {
    return Arrays.stream(words).map(Term::bytes).toArray(BytesRef[]::new);
  }

  Query interval(Term[] words) {
    IntervalsSource[] sources =
        Arrays.stream(bytes(words)).map(Intervals::term).toArray(IntervalsSource[]::new);
    return new IntervalQuery(Corpus.FIELD, Intervals.maxgaps(SLOP, Intervals.ordered(sources)));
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
