// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.codec.Formats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermVectors;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.queries.mlt.MoreLikeThis;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;

public class TestSequenceTermVectors extends CorpusTestCase {
  public void testEqualToStoredVectors() throws IOException {
    for (int round = atLeast(3); round > 0; round--) {
      try (RandomIndex index = new RandomIndex(new Random(random().nextLong()), true)) {
        DirectoryReader reader = SequenceTermVectors.wrap(index.reader, BODY);
        TermVectors stored = index.reader.termVectors();
        TermVectors served = reader.termVectors();
        for (int doc = 0; doc < reader.maxDoc(); doc++) {
          Terms expected = stored.get(doc, RandomIndex.TWIN);
          Fields fields = served.get(doc);
          if (expected == null) {
            assertNull(fields);
            assertNull(served.get(doc, BODY));
            continue;
          }
          List<String> names = new ArrayList<>();
          fields.forEach(names::add);
          assertEquals(List.of(BODY, RandomIndex.TWIN), names);
          assertEquals(describe(expected), describe(fields.terms(BODY)));
          assertEquals(describe(expected), describe(fields.terms(RandomIndex.TWIN)));
          assertSameSeeks(expected.iterator(), served.get(doc, BODY).iterator());
        }
        // CheckIndex compares the vectors with the postings.
        TestUtil.checkReader(reader.leaves().getLast().reader());
      }
    }
  }

  private static List<Object> describe(Terms terms) throws IOException {
    List<Object> all = new ArrayList<>();
    Collections.addAll(
        all, terms.size(), terms.getSumTotalTermFreq(), terms.getSumDocFreq(), terms.getDocCount());
    Collections.addAll(
        all, terms.hasFreqs(), terms.hasPositions(), terms.hasOffsets(), terms.hasPayloads());
    TermsEnum iterator = terms.iterator();
    for (BytesRef term = iterator.next(); term != null; term = iterator.next()) {
      PostingsEnum postings = iterator.postings(null, PostingsEnum.ALL);
      Collections.addAll(
          all, term.toString(), iterator.docFreq(), iterator.totalTermFreq(), postings.nextDoc());
      for (int k = postings.freq(); k > 0; k--) {
        Collections.addAll(
            all,
            postings.nextPosition(),
            postings.startOffset(),
            postings.endOffset(),
            String.valueOf(postings.getPayload()));
      }
      all.add(postings.nextDoc());
    }
    return all;
  }

  private static void assertSameSeeks(TermsEnum expected, TermsEnum actual) throws IOException {
    for (int k = 0; k < 4; k++) {
      BytesRef target = Text.term(random(), 30);
      TermsEnum.SeekStatus status = expected.seekCeil(target);
      assertEquals(status, actual.seekCeil(target));
      if (status != TermsEnum.SeekStatus.END) {
        assertEquals(expected.term(), actual.term());
        assertEquals(expected.next(), actual.next());
      }
    }
  }

  /** The same texts with stored vectors in the stock format, or without them in ours. */
  private static DirectoryReader prose(
      Directory directory, Analyzer analyzer, long seed, boolean stock) throws IOException {
    Random random = new Random(seed);
    FieldType type = RandomIndex.type(true, stock);
    type.setStored(true);
    try (IndexWriter writer = writer(directory, analyzer, stock ? Formats.stock() : succinct())) {
      for (int doc = 1; doc <= 90; doc++) {
        StringBuilder text = new StringBuilder();
        for (int k = 5 + random.nextInt(80); k > 0; k--) {
          text.append("W")
              .append((int) Math.pow(200, random.nextDouble()))
              .append(random.nextInt(9) == 0 ? ". " : " ");
        }
        writer.addDocument(List.of(new Field(BODY, text.toString(), type)));
        if (doc % 30 == 0) {
          writer.flush();
        }
      }
    }
    DirectoryReader reader = DirectoryReader.open(directory);
    return stock ? reader : SequenceTermVectors.wrap(reader, BODY);
  }

  private interface Comparison {
    Object run(DirectoryReader reader, Analyzer analyzer) throws IOException;
  }

  private static void assertSameAsStock(Comparison comparison) throws IOException {
    long seed = random().nextLong();
    try (Analyzer analyzer = new StandardAnalyzer(new CharArraySet(List.of("w3"), false));
        Directory one = newDirectory();
        Directory two = newDirectory();
        DirectoryReader stock = prose(one, analyzer, seed, true);
        DirectoryReader ours = prose(two, analyzer, seed, false)) {
      assertEquals(comparison.run(stock, analyzer), comparison.run(ours, analyzer));
    }
  }

  public void testMoreLikeThis() throws IOException {
    assertSameAsStock(
        (reader, analyzer) -> {
          // It has no analyzer, so it would throw if it fell back on the stored text.
          MoreLikeThis like = new MoreLikeThis(reader);
          like.setFieldNames(new String[] {BODY});
          like.setMinTermFreq(1);
          like.setMinDocFreq(2);
          like.setBoost(true);
          List<Object> results = new ArrayList<>();
          for (int doc = 0; doc < reader.maxDoc(); doc += 7) {
            Query query = like.like(doc);
            ScoreDoc[] similar = new IndexSearcher(reader).search(query, 5).scoreDocs;
            assertTrue(similar.length > 0);
            Collections.addAll(results, query, Arrays.toString(similar));
          }
          return results;
        });
  }

  public void testOffsetSourceOfUnifiedHighlighter() throws IOException {
    List<Query> queries =
        List.of(
            new TermQuery(new Term(BODY, "w2")),
            new PhraseQuery(BODY, "w1", "w1"),
            new WildcardQuery(new Term(BODY, "w1?")));
    assertSameAsStock(
        (reader, analyzer) -> {
          IndexSearcher searcher = new IndexSearcher(reader);
          List<String> snippets = new ArrayList<>();
          for (boolean vectorsOnly : new boolean[] {true, false}) {
            UnifiedHighlighter highlighter =
                new UnifiedHighlighter(UnifiedHighlighter.builder(searcher, analyzer)) {
                  @Override
                  protected OffsetSource getOffsetSource(String field) {
                    assertEquals(
                        OffsetSource.POSTINGS_WITH_TERM_VECTORS, super.getOffsetSource(field));
                    return vectorsOnly ? OffsetSource.TERM_VECTORS : super.getOffsetSource(field);
                  }
                };
            for (Query query : queries) {
              Collections.addAll(
                  snippets, highlighter.highlight(BODY, query, searcher.search(query, 20), 2));
            }
          }
          assertFalse(snippets.isEmpty());
          snippets.forEach(snippet -> assertTrue(snippet, snippet.contains("<b>W")));
          return snippets;
        });
  }

  public void testReopenedReaderHasVectors() throws IOException {
    try (Directory directory = newDirectory()) {
      append(directory, succinct(), "a b");
      try (DirectoryReader reader =
          SequenceTermVectors.wrap(DirectoryReader.open(directory), BODY)) {
        append(directory, succinct(), "c d e c");
        try (DirectoryReader reopened = DirectoryReader.openIfChanged(reader)) {
          assertEquals(3, reopened.termVectors().get(1, BODY).size());
          assertEquals(6, Corpus.open(reopened, BODY).size());
        }
        // The directory would notice if the reader that is refused stayed open.
        append(directory, Formats.stock(), "f");
        assertRefused("not Succinct", () -> DirectoryReader.openIfChanged(reader));
      }
    }
  }
}
