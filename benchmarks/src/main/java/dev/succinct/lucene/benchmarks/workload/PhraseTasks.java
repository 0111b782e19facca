// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.MissingInputException;
import dev.succinct.lucene.search.SequenceQueries;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.intervals.IntervalQuery;
import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.queries.intervals.IntervalsSource;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.QueryBuilder;

/** Searches that need positions. Their phrases are analysed as the field's {@link Shape} asks. */
final class PhraseTasks {
  /** Makes a query from a phrase, and perhaps from a term of another. */
  interface Maker {
    Query of(PhraseQuery phrase, Term other);
  }

  private static final int SLOP = 3;
  private static final int MAX_GAPS = 5;

  private final Subject subject;
  private final List<PhraseQuery> phrases = new ArrayList<>();

  PhraseTasks(Subject subject, Arguments arguments) throws IOException {
    this.subject = subject;
    try (Analyzer analyzer = subject.shape().queryAnalyzer()) {
      QueryBuilder builder = new QueryBuilder(analyzer);
      // Where stop words leave fewer than two terms, a spare place steps in.
      for (int q = 0; phrases.size() < arguments.size(); q++) {
        if (q < arguments.sizeWithSpares()) {
          if (builder.createPhraseQuery(Corpus.FIELD, arguments.words(q))
              instanceof PhraseQuery phrase) {
            phrases.add(phrase);
          }
        } else {
          throw new MissingInputException(
              "the text has too few phrases of the shape " + subject.shape());
        }
      }
    }
  }

  /** Searches for the best ten, or counts. A swap, where our format gets one, is timed too. */
  Task task(Maker maker, boolean swapped, boolean top) throws IOException {
    Query[] queries = new Query[phrases.size()];
    for (int q = 0; q < queries.length; q++) {
      queries[q] = maker.of(phrases.get(q), phrases.get((q + 1) % queries.length).getTerms()[0]);
    }
    UnaryOperator<Query> swap =
        swapped && subject.tokens() != null ? SequenceQueries::swapPhrases : query -> query;
    IndexSearcher searcher = subject.searcher();
    return top
        ? q -> SearchTasks.best(searcher, swap.apply(queries[q]))
        : q -> searcher.count(swap.apply(queries[q]));
  }

  static Query exact(PhraseQuery phrase, Term other) {
    return phrase;
  }

  static Query clause(PhraseQuery phrase, Term other) {
    return new BooleanQuery.Builder()
        .add(phrase, Occur.MUST)
        .add(new TermQuery(phrase.getTerms()[0]), Occur.SHOULD)
        .add(new TermQuery(new Term(Segments.KIND, "3")), Occur.MUST_NOT)
        .build();
  }

  static Query sloppy(PhraseQuery phrase, Term other) {
    PhraseQuery.Builder sloppy = new PhraseQuery.Builder().setSlop(SLOP);
    for (int k = 0; k < phrase.getTerms().length; k++) {
      sloppy.add(phrase.getTerms()[k], phrase.getPositions()[k]);
    }
    return sloppy.build();
  }

  /** The other term may stand in place of the last. */
  static Query multi(PhraseQuery phrase, Term other) {
    MultiPhraseQuery.Builder multi = new MultiPhraseQuery.Builder();
    Term[] terms = phrase.getTerms();
    for (int k = 0; k < terms.length; k++) {
      boolean alone = k < terms.length - 1 || terms[k].equals(other);
      multi.add(
          alone ? new Term[] {terms[k]} : new Term[] {terms[k], other}, phrase.getPositions()[k]);
    }
    return multi.build();
  }

  static Query interval(PhraseQuery phrase, Term other) {
    IntervalsSource[] sources =
        Arrays.stream(phrase.getTerms())
            .map(term -> Intervals.term(term.bytes()))
            .toArray(IntervalsSource[]::new);
    return new IntervalQuery(Corpus.FIELD, Intervals.maxgaps(MAX_GAPS, Intervals.ordered(sources)));
  }
}
