// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.lookups;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.workload.Subject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.intervals.IntervalIterator;
import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.queries.intervals.IntervalsSource;
import org.apache.lucene.queries.spans.SpanMultiTermQueryWrapper;
import org.apache.lucene.queries.spans.SpanNearQuery;
import org.apache.lucene.queries.spans.SpanQuery;
import org.apache.lucene.queries.spans.SpanTermQuery;
import org.apache.lucene.queries.spans.SpanWeight;
import org.apache.lucene.queries.spans.Spans;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/**
 * Counts the matches of a row of words and wildcards in a stock index, and answers as {@link
 * LookUpServer} does. It runs a span query and an interval query, and reports the quicker.
 */
public final class StockServer {
  private StockServer() {}

  /** Takes the folder of the index. */
  public static void main(String[] args) throws IOException {
    IndexSearcher.setMaxClauseCount(Integer.MAX_VALUE);
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    try (Subject index = new Subject(Path.of(args[0]))) {
      IndexSearcher searcher = new IndexSearcher(index.reader());
      searcher.setQueryCache(null);
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        String[] request = line.split("\t", -1);
        StringJoiner reply = new StringJoiner(" ");
        for (int q = 2; q < request.length; q++) {
          List<String> words =
              List.of(request[q].replace("\"", "").replace(".*", "*").split(" ", -1));
          long start = System.nanoTime();
          long hits = countSpans(searcher, words);
          long middle = System.nanoTime();
          long intervals = countIntervals(searcher, words);
          reply.add(
              Math.min(middle - start, System.nanoTime() - middle) + " " + hits + " " + intervals);
        }
        System.out.println(reply);
      }
    }
  }

  private static SpanQuery span(String word) {
    if (word.endsWith("*")) {
      return new SpanMultiTermQueryWrapper<>(
          new PrefixQuery(new Term(Corpus.FIELD, word.replace("*", ""))));
    }
    Term term = new Term(Corpus.FIELD, word);
    return word.contains("*")
        ? new SpanMultiTermQueryWrapper<>(new WildcardQuery(term))
        : new SpanTermQuery(term);
  }

  private static long countSpans(IndexSearcher searcher, List<String> words) throws IOException {
    Query near =
        new SpanNearQuery(words.stream().map(StockServer::span).toArray(SpanQuery[]::new), 0, true);
    SpanWeight weight =
        ((SpanQuery) searcher.rewrite(near))
            .createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    long hits = 0;
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      Spans spans = weight.getSpans(leaf, SpanWeight.Postings.POSITIONS);
      Bits live = leaf.reader().getLiveDocs();
      while (spans != null && spans.nextDoc() != NO_MORE_DOCS) {
        while ((live == null || live.get(spans.docID()))
            && spans.nextStartPosition() != Spans.NO_MORE_POSITIONS) {
          hits++;
        }
      }
    }
    return hits;
  }

  private static IntervalsSource interval(String word) {
    if (word.endsWith("*")) {
      return Intervals.prefix(new BytesRef(word.replace("*", "")), Integer.MAX_VALUE);
    }
    return word.contains("*")
        ? Intervals.wildcard(new BytesRef(word), Integer.MAX_VALUE)
        : Intervals.term(word);
  }

  private static long countIntervals(IndexSearcher searcher, List<String> words)
      throws IOException {
    IntervalsSource phrase =
        Intervals.phrase(words.stream().map(StockServer::interval).toArray(IntervalsSource[]::new));
    long hits = 0;
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      IntervalIterator intervals = phrase.intervals(Corpus.FIELD, leaf);
      Bits live = leaf.reader().getLiveDocs();
      while (intervals != null && intervals.nextDoc() != NO_MORE_DOCS) {
        while ((live == null || live.get(intervals.docID()))
            && intervals.nextInterval() != IntervalIterator.NO_MORE_INTERVALS) {
          hits++;
        }
      }
    }
    return hits;
  }
}
