// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import dev.succinct.lucene.codec.FieldStats;
import dev.succinct.lucene.codec.TokenSequence;
import dev.succinct.lucene.corpus.Collocate;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.corpus.Line;
import dev.succinct.lucene.corpus.Phrase;
import dev.succinct.lucene.corpus.SequenceTermVectors;
import dev.succinct.lucene.search.NthOccurrenceQuery;
import dev.succinct.lucene.search.PhraseCountQuery;
import dev.succinct.lucene.search.SequencePhraseQuery;
import dev.succinct.lucene.search.SequenceQueries;
import dev.succinct.lucene.search.TermCountQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermVectors;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.queries.intervals.IntervalQuery;
import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IORunnable;

/** Every way of reading a field of {@link Text}, with random arguments. */
final class Workload {
  /** Opens what it needs on a reader, and returns the reading that is then to be done. */
  interface Reading {
    IORunnable open(IndexReader reader) throws IOException;
  }

  private final long seed;
  private final String field;

  /** Two terms, most often neighbours in one of the documents. */
  final String first;

  final String second;

  /** Draws the arguments from the documents below {@code ids}. */
  Workload(Random random, String field, int ids) {
    this.seed = random.nextLong();
    this.field = field;
    List<Token> tokens = Text.tokens(field, random.nextInt(ids));
    int k = random.nextInt(Math.max(1, tokens.size() - 1));
    first = tokens.size() < 2 ? Text.word(0) : tokens.get(k).term();
    second = tokens.size() < 2 ? Text.word(1) : tokens.get(k + 1).term();
  }

  /** Returns the same queries for any field. */
  List<Query> queries(String name) {
    Random random = new Random(seed);
    int from = random.nextInt(20);
    int to = from + (1 << random.nextInt(12));
    Term term = new Term(name, first);
    PhraseQuery phrase = new PhraseQuery(name, first, second);
    return List.of(
        new TermQuery(term),
        phrase,
        new PhraseQuery(1 + random.nextInt(3), name, second, first),
        new IntervalQuery(name, Intervals.ordered(Intervals.term(first), Intervals.term(second))),
        new SequencePhraseQuery(phrase),
        new PhraseCountQuery(phrase, 1, 2),
        new TermCountQuery(term, from, to, 1, 3),
        new NthOccurrenceQuery(term, 1 + random.nextInt(3), from, to));
  }

  List<Reading> readings() {
    Random random = new Random(seed);
    List<Reading> readings = new ArrayList<>();
    for (Query query : queries(field)) {
      readings.add(
          reader -> {
            IndexSearcher searcher = new IndexSearcher(reader);
            searcher.setQueryCache(null);
            // Without scores, a query may take another way.
            return random.nextBoolean()
                ? () -> searcher.search(query, 3)
                : () -> searcher.count(query);
          });
    }
    readings.add(reader -> () -> FieldStats.of(firstLeaf(reader), field));
    readings.add(this::postings);
    readings.add(
        reader -> {
          TermVectors vectors = SequenceTermVectors.wrap(firstLeaf(reader), field).termVectors();
          // The document 50 is a long one.
          return () -> walk(vectors.get(random.nextBoolean() ? 50 : random.nextInt(50), field));
        });
    Term term = new Term(field, first);
    for (DoubleValuesSource source :
        List.of(SequenceQueries.termCount(term, 2, 30), SequenceQueries.nthPosition(term, -1))) {
      Sort sort = new Sort(source.getSortField(false));
      readings.add(reader -> () -> new IndexSearcher(reader).search(new TermQuery(term), 3, sort));
    }
    addSequenceReadings(readings, random);
    for (Phrase phrase : List.of(Phrase.of(first), Phrase.of(first, second))) {
      List<IOConsumer<Hits>> lookups =
          List.of(
              Hits::count,
              Hits::documents,
              hits -> hits.page(2, 5),
              hits -> hits.sample(5, seed),
              hits -> hits.countInPositions(2, 30),
              hits -> hits.sortedLines(2, Line.BY_RIGHT, 3),
              hits -> hits.collocates(2, 2, Collocate.Measure.LOG_DICE, 1, 3),
              hits -> hits.dispersion(7));
      for (IOConsumer<Hits> lookup : lookups) {
        readings.add(
            reader -> {
              Hits hits = Corpus.open(reader, field).find(phrase);
              return () -> lookup.accept(hits);
            });
      }
    }
    readings.add(
        reader -> {
          Corpus corpus = Corpus.open(reader, field);
          return () -> corpus.tokens(random.nextInt(firstLeaf(reader).maxDoc()));
        });
    readings.add(
        reader -> {
          Corpus corpus = Corpus.open(reader, field);
          return () -> drain(corpus.tokenStream(50));
        });
    return readings;
  }

  private static void walk(Terms vector) throws IOException {
    TermsEnum terms = vector == null ? TermsEnum.EMPTY : vector.iterator();
    while (terms.next() != null) {
      PostingsEnum postings = terms.postings(null, PostingsEnum.ALL);
      postings.nextDoc();
      Oracle.next("", postings);
    }
  }

  private static void drain(TokenStream stream) throws IOException {
    try (stream) {
      stream.reset();
      while (stream.incrementToken()) {
        stream.captureState();
      }
      stream.end();
    }
  }

  private static LeafReader firstLeaf(IndexReader reader) {
    return reader.leaves().getFirst().reader();
  }

  private interface Probe {
    void at(TokenSequence tokens, long i, int symbol) throws IOException;
  }

  private void addSequenceReadings(List<Reading> readings, Random random) {
    List<Probe> probes =
        List.of(
            (tokens, i, symbol) -> tokens.term(tokens.access(i)),
            (tokens, i, symbol) -> tokens.symbol(tokens.term(symbol)),
            (tokens, i, symbol) ->
                tokens.read(i, new int[99], (int) Math.min(99, tokens.size() - i)),
            (tokens, i, symbol) -> tokens.rank(symbol, i),
            (tokens, i, symbol) -> tokens.select(symbol, 1 + i % 9),
            (tokens, i, symbol) -> tokens.docStart(tokens.doc(i)),
            (tokens, i, symbol) -> tokens.position(i));
    for (Probe probe : probes) {
      readings.add(
          reader -> {
            TokenSequence tokens = TokenSequence.open(firstLeaf(reader), field);
            return () -> {
              for (int k = 0; k < 10; k++) {
                int symbol = random.nextInt(tokens.vocabularySize()) >> random.nextInt(8);
                probe.at(tokens, random.nextLong(tokens.size()), symbol);
              }
            };
          });
    }
  }

  /** Stands on a term's first document, and then reads everything from there. */
  private IORunnable postings(IndexReader reader) throws IOException {
    TermsEnum terms = firstLeaf(reader).terms(field).iterator();
    if (!terms.seekExact(new BytesRef(first))) {
      terms.seekCeil(new BytesRef());
    }
    PostingsEnum postings = terms.postings(null, PostingsEnum.ALL);
    postings.nextDoc();
    int firstFrequency = postings.freq();
    return () -> {
      for (int left = firstFrequency; postings.docID() != PostingsEnum.NO_MORE_DOCS; ) {
        Oracle.next(first, postings);
        if (--left == 0 && postings.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
          left = postings.freq();
        }
      }
    };
  }
}
