// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FreqAndNormBuffer;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;

/** A field with {@code postings=none} against stock Lucene: its dictionary, skips and impacts. */
public class TestOwnPostings extends LuceneTestCase {
  private static final String FIELD = "body";
  private static final String TWIN = "twin";

  private Directory directory;
  private DirectoryReader reader;
  private LeafReader leaf;

  private static String word(Random random, int vocabulary) {
    return Integer.toString((int) Math.pow(vocabulary, random.nextDouble()), 5);
  }

  /** Indexes the same text in both fields. Some documents are empty, and some span many blocks. */
  private void index(String options, int docs) throws IOException {
    PostingsFormat ours =
        Formats.of(
            SuccinctOptions.parse("postings=none," + options), Stored.randomGranularity(random()));
    Codec codec =
        new Lucene104Codec() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return field.equals(FIELD) ? ours : super.getPostingsFormatForField(field);
          }
        };
    directory = newDirectory();
    Random random = new Random(random().nextLong());
    int vocabulary = 4 << random.nextInt(11);
    int longOneIn = docs < 100 ? 2 : 300;
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
      for (int doc = 0; doc < docs; doc++) {
        StringBuilder text = new StringBuilder(doc == 0 ? "1 " : "");
        for (int k = random.nextInt(random.nextInt(longOneIn) == 0 ? 12_000 : 20); k > 0; k--) {
          text.append(word(random, vocabulary)).append(' ');
        }
        writer.addDocument(
            List.of(
                new TextField(FIELD, text.toString(), Field.Store.NO),
                new TextField(TWIN, text.toString(), Field.Store.NO)));
      }
    }
    reader = DirectoryReader.open(directory);
    leaf = getOnlyLeafReader(reader);
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(reader, directory);
    super.tearDown();
  }

  public void testTheDelegateHasNoFiles() throws IOException {
    index("t=8", 5);
    try (Directory copy = newDirectory()) {
      IndexWriterConfig config = new IndexWriterConfig().setCodec(Formats.codec("postings=none"));
      config.getMergePolicy().setNoCFSRatio(0);
      try (IndexWriter writer = new IndexWriter(copy, config)) {
        writer.addIndexes((CodecReader) leaf);
      }
      assertEquals(
          List.of("_0_Succinct_0.sqd", "_0_Succinct_0.sqm"),
          Arrays.stream(copy.listAll()).filter(name -> name.contains("Succinct")).toList());
    }
  }

  public void testSeeks() throws IOException {
    index("index=scan", 300);
    TermsEnum expected = leaf.terms(TWIN).iterator();
    TermsEnum actual = leaf.terms(FIELD).iterator();
    for (int round = 0; round < 3000; round++) {
      BytesRef sought = new BytesRef(round == 0 ? "" : word(random(), 1 << random().nextInt(15)));
      boolean positioned;
      if (random().nextBoolean()) {
        positioned = expected.seekExact(sought);
        assertEquals(positioned, actual.seekExact(sought));
      } else {
        TermsEnum.SeekStatus status = expected.seekCeil(sought);
        assertEquals(status, actual.seekCeil(sought));
        positioned = status != TermsEnum.SeekStatus.END;
      }
      for (int steps = random().nextInt(40); positioned && steps > 0; steps--) {
        if (random().nextInt(8) == 0) {
          TermsEnum fresh = leaf.terms(FIELD).iterator();
          fresh.seekExact(actual.term(), actual.termState());
          actual = fresh;
        }
        assertEquals(expected.term(), actual.term());
        assertEquals(expected.docFreq(), actual.docFreq());
        assertEquals(expected.totalTermFreq(), actual.totalTermFreq());
        positioned = expected.next() != null;
        assertEquals(positioned, actual.next() != null);
      }
    }
  }

  public void testIntersect() throws IOException {
    index("index=scan", 300);
    for (String pattern : List.of("1.*", ".*34", "[12]+0?", "4.1.*", "9.*", "(..)*")) {
      CompiledAutomaton automaton =
          new CompiledAutomaton(
              Operations.determinize(new RegExp(pattern).toAutomaton(), 1000), false, false);
      BytesRef start = random().nextBoolean() ? null : new BytesRef(word(random(), 500));
      TermsEnum expected = leaf.terms(TWIN).intersect(automaton, start);
      TermsEnum actual = leaf.terms(FIELD).intersect(automaton, start);
      while (expected.next() != null) {
        assertEquals(expected.term(), actual.next());
        assertEquals(expected.postings(null).nextDoc(), actual.postings(null).nextDoc());
      }
      assertNull(actual.next());
    }
  }

  public void testShortDocuments() throws IOException {
    index("index=scan,block=256", 2000);
    comparePostings();
    compareTopHits();
  }

  public void testLongDocuments() throws IOException {
    index("index=scan,block=256", 40);
    comparePostings();
    compareTopHits();
  }

  public void testWithoutAnIndex() throws IOException {
    index("index=none,sequence=" + (random().nextBoolean() ? "coded" : "packed"), 600);
    comparePostings();
    compareTopHits();
  }

  /** Skips by steps of every size, and holds each posting against each level of the impacts. */
  private void comparePostings() throws IOException {
    TermsEnum expectedTerms = leaf.terms(TWIN).iterator();
    TermsEnum actualTerms = leaf.terms(FIELD).iterator();
    while (expectedTerms.next() != null) {
      actualTerms.next();
      PostingsEnum expected = expectedTerms.postings(null, PostingsEnum.FREQS);
      ImpactsEnum actual = actualTerms.impacts(PostingsEnum.FREQS);
      NumericDocValues norms = leaf.getNormValues(FIELD);
      int maxStep = 1 << random().nextInt(8);
      while (true) {
        int target = expected.docID() + 1 + random().nextInt(maxStep);
        int doc = expected.advance(target);
        assertEquals(doc, actual.advance(target));
        if (doc == PostingsEnum.NO_MORE_DOCS) {
          break;
        } else if (random().nextBoolean()) {
          assertEquals(expected.freq(), actual.freq());
        }
        assertTrue(norms.advanceExact(doc));
        actual.advanceShallow(doc);
        assertCovered(actual.getImpacts(), doc, expected.freq(), norms.longValue());
      }
    }
  }

  private static void assertCovered(Impacts impacts, int doc, int freq, long norm) {
    for (int level = 0; level < impacts.numLevels(); level++) {
      assertTrue(impacts.getDocIdUpTo(level) >= doc);
      FreqAndNormBuffer pairs = impacts.getImpacts(level);
      assertTrue(
          IntStream.range(0, pairs.size)
              .anyMatch(
                  k -> pairs.freqs[k] >= freq && Long.compareUnsigned(pairs.norms[k], norm) <= 0));
    }
  }

  private void compareTopHits() throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    for (int round = 0; round < 60; round++) {
      List<String> words = Stream.generate(() -> word(random(), 200)).limit(1 + round % 3).toList();
      BooleanClause.Occur occur =
          random().nextBoolean() ? BooleanClause.Occur.MUST : BooleanClause.Occur.SHOULD;
      assertEquals(top(searcher, TWIN, words, occur), top(searcher, FIELD, words, occur));
    }
  }

  private static List<String> top(
      IndexSearcher searcher, String field, List<String> words, BooleanClause.Occur occur)
      throws IOException {
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    words.forEach(word -> query.add(new TermQuery(new Term(field, word)), occur));
    // With this threshold, skipping starts as soon as there are three hits.
    TopDocs top = searcher.search(query.build(), new TopScoreDocCollectorManager(3, 1));
    return Arrays.stream(top.scoreDocs).map(hit -> hit.doc + "=" + hit.score).toList();
  }
}
