// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.FieldStats;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.search.SequenceQueries;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.miscellaneous.PerFieldAnalyzerWrapper;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.intervals.IntervalQuery;
import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.queries.intervals.IntervalsSource;
import org.apache.lucene.queries.spans.SpanFirstQuery;
import org.apache.lucene.queries.spans.SpanNearQuery;
import org.apache.lucene.queries.spans.SpanNotQuery;
import org.apache.lucene.queries.spans.SpanOrQuery;
import org.apache.lucene.queries.spans.SpanQuery;
import org.apache.lucene.queries.spans.SpanTermQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LineFileDocs;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.QueryBuilder;

/** On Europarl, Lucene's own queries find the same in this format as in a stock twin of a field. */
public class TestRealText extends LuceneTestCase {
  private static final int DOCS = 120;
  private static final int QUERIES_PER_ANALYZER = 600;

  private final List<String> texts = new ArrayList<>();

  private void index(Directory directory, Map<Analyzers, Analyzer> analyzers) throws IOException {
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    Map<String, Analyzer> byField = new HashMap<>();
    analyzers.forEach(
        (kind, analyzer) -> {
          byField.put(kind.name(), analyzer);
          byField.put(kind.name() + Setups.TWIN, analyzer);
        });
    IndexWriterConfig config =
        new IndexWriterConfig(new PerFieldAnalyzerWrapper(new StandardAnalyzer(), byField))
            .setCodec(Setups.rotating(Granularity.DEFAULT))
            .setMergeScheduler(new SerialMergeScheduler());
    try (IndexWriter writer = new IndexWriter(directory, config);
        LineFileDocs lines = new LineFileDocs(random(), DEFAULT_LINE_DOCS_FILE)) {
      for (int doc = 1; doc <= DOCS; doc++) {
        texts.add(lines.nextDoc().get("body"));
        Document document = new Document();
        document.add(new StringField(Text.ID, Integer.toString(doc), Field.Store.NO));
        byField.keySet().forEach(field -> document.add(new Field(field, texts.getLast(), type)));
        writer.addDocument(document);
        if (doc % (DOCS / 4) == 0) {
          writer.deleteDocuments(Text.id(doc - 7));
          writer.flush();
        }
        if (doc == DOCS / 2) {
          writer.forceMerge(1);
        }
      }
    }
  }

  public void testRandomQueries() throws IOException {
    Map<Analyzers, Analyzer> analyzers = new TreeMap<>();
    for (Analyzers kind : Analyzers.values()) {
      analyzers.put(kind, kind.create(true));
    }
    try (Directory directory = new ByteBuffersDirectory()) {
      index(directory, analyzers);
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Set<SuccinctOptions> used = new HashSet<>();
        for (Analyzers kind : Analyzers.values()) {
          for (LeafReaderContext leaf : reader.leaves()) {
            used.add(FieldStats.of(leaf.reader(), kind.name()).options());
          }
          try (Analyzer forQueries = kind.create(false)) {
            compare(new IndexSearcher(reader), kind.name(), analyzers.get(kind), forQueries);
          }
        }
        assertEquals(Setups.all().size(), used.size());
      }
    }
    IOUtils.close(analyzers.values());
  }

  private void compare(IndexSearcher searcher, String field, Analyzer indexing, Analyzer forQueries)
      throws IOException {
    searcher.setQueryCache(null);
    int rounds = QUERIES_PER_ANALYZER * RANDOM_MULTIPLIER;
    int withHits = 0;
    for (int round = 0; round < rounds; ) {
      List<String> words = List.of(RandomPicks.randomFrom(random(), texts).split(" "));
      int from = random().nextInt(words.size());
      String text = String.join(" ", words.subList(from, Math.min(words.size(), from + 4)));
      List<Token> tokens = analyze(indexing, text);
      if (tokens.size() < 3) {
        continue;
      }
      Function<String, Query> query = query(round++, tokens, text, forQueries);
      Query stock = query.apply(field + Setups.TWIN);
      Query ours = query.apply(field);
      int limit = random().nextBoolean() ? DOCS : 2;
      if (Oracle.assertSameHits(searcher, stock, ours, limit) > 0) {
        withHits++;
        assertEquals(matches(searcher, stock, field + Setups.TWIN), matches(searcher, ours, field));
        Oracle.assertSameHits(searcher, stock, SequenceQueries.swapPhrases(ours), DOCS);
      }
    }
    assertTrue(field + ": " + withHits + " queries have hits", withHits > rounds / 2);
  }

  private static List<Token> analyze(Analyzer analyzer, String text) throws IOException {
    List<Token> tokens = new ArrayList<>();
    try (TokenStream stream = analyzer.tokenStream("", text)) {
      CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
      PositionIncrementAttribute step = stream.addAttribute(PositionIncrementAttribute.class);
      stream.reset();
      for (int position = -1; stream.incrementToken(); ) {
        position += step.getPositionIncrement();
        tokens.add(new Token(term.toString(), position));
      }
      stream.end();
    }
    return tokens;
  }

  /** Returns one kind of query, by turns, for any field. */
  private static Function<String, Query> query(
      int turn, List<Token> tokens, String text, Analyzer analyzer) {
    int first = random().nextInt(tokens.size() - 2);
    List<Token> run = tokens.subList(first, first + 2 + random().nextInt(2));
    String a = run.getFirst().term();
    String b = run.getLast().term();
    String c = RandomPicks.randomFrom(random(), tokens).term();
    int slop = 1 + random().nextInt(4);
    boolean ordered = random().nextBoolean();
    String literal = a.replaceAll("[*?\\\\]", "?");
    String pattern = literal.replaceFirst("(.{1,4}).*", ordered ? "$1*" : "?$1*");
    return switch (turn % 10) {
      case 0 -> field -> new TermQuery(new Term(field, a));
      case 1 -> field -> phrase(field, run, 0);
      case 2 -> field -> phrase(field, run, slop);
      case 3 ->
          field -> new QueryBuilder(analyzer).createPhraseQuery(field, text, ordered ? 0 : slop);
      case 4 ->
          field ->
              new MultiPhraseQuery.Builder()
                  .add(new Term[] {new Term(field, a), new Term(field, c)})
                  .add(new Term(field, b))
                  .setSlop(slop - 1)
                  .build();
      case 5 -> {
        IntervalsSource[] both = {
          Intervals.term(a), Intervals.or(Intervals.term(b), Intervals.term(c))
        };
        IntervalsSource near = ordered ? Intervals.ordered(both) : Intervals.unordered(both);
        yield field -> new IntervalQuery(field, Intervals.maxgaps(slop, near));
      }
      case 6 ->
          field ->
              new IntervalQuery(
                  field,
                  Intervals.notContaining(
                      Intervals.ordered(
                          Intervals.wildcard(new BytesRef(literal + "?"), 1024), Intervals.term(b)),
                      Intervals.term(c)));
      case 7 ->
          field ->
              new SpanNearQuery(
                  new SpanQuery[] {span(field, a), new SpanOrQuery(span(field, b), span(field, c))},
                  slop,
                  ordered);
      case 8 ->
          field ->
              new SpanNotQuery(new SpanFirstQuery(span(field, a), 50 * slop), span(field, c), 1);
      default -> field -> new WildcardQuery(new Term(field, pattern));
    };
  }

  private static Query phrase(String field, List<Token> tokens, int slop) {
    PhraseQuery.Builder phrase = new PhraseQuery.Builder().setSlop(slop);
    tokens.forEach(token -> phrase.add(new Term(field, token.term()), token.position()));
    return phrase.build();
  }

  private static SpanQuery span(String field, String term) {
    return new SpanTermQuery(new Term(field, term));
  }

  /** Returns the positions and offsets at which the best document matches. */
  private static List<List<Integer>> matches(IndexSearcher searcher, Query query, String field)
      throws IOException {
    int doc = searcher.search(query, 1).scoreDocs[0].doc;
    List<LeafReaderContext> leaves = searcher.getLeafContexts();
    LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    MatchesIterator at = weight.matches(leaf, doc - leaf.docBase).getMatches(field);
    List<List<Integer>> matches = new ArrayList<>();
    while (at.next()) {
      matches.add(List.of(at.startPosition(), at.endPosition(), at.startOffset(), at.endOffset()));
    }
    return matches;
  }
}
