// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.WhitespaceTokenizer;
import org.apache.lucene.document.FeatureField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInvertState;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;

/** What Lucene lets a field hold, but its own suite for postings formats does not generate. */
public class TestUnusualFields extends LuceneTestCase {
  private static final IndexOptions ALL = IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS;

  /** Flushes the documents twice and merges them, with every step held against stock. */
  private static void check(TokenList... documents) throws IOException {
    try (Twins twins = new Twins()) {
      check(twins, ALL, documents);
    }
  }

  private static void check(Twins twins, IndexOptions options, TokenList... documents)
      throws IOException {
    for (int segment = 0; segment < 2; segment++) {
      twins.apply(
          writer -> {
            for (TokenList document : documents) {
              writer.addDocument(List.of(document.field("f", options)));
            }
          });
    }
    twins.apply(writer -> writer.forceMerge(1));
  }

  public void testEveryIndexOption() throws IOException {
    for (IndexOptions options : IndexOptions.values()) {
      if (options != IndexOptions.NONE) {
        try (Twins twins = new Twins()) {
          check(
              twins, options, new TokenList().add("a", 1).add("b", 3), new TokenList().add("b", 1));
        }
      }
    }
  }

  public void testCustomFrequencies() throws IOException {
    try (Twins twins = new Twins()) {
      twins.apply(writer -> writer.addDocument(List.of(new FeatureField("f", "rank", 1e30f))));
    }
  }

  public void testLargestPositions() throws IOException {
    TokenList far = new TokenList().add("a", 1).add("b", IndexWriter.MAX_POSITION).add("a", 0);
    TokenList[] documents = new TokenList[300];
    Arrays.fill(documents, far);
    documents[7] = new TokenList().add("a", IndexWriter.MAX_POSITION).add("c", 1);
    documents[8] = new TokenList().add("a", 1).add("c", 1);
    check(documents);
  }

  public void testAGapCostsAboutItsLogarithm() throws IOException {
    try (Twins twins = new Twins()) {
      TokenList tokens =
          TokenList.random(random(), 20_000, 50, false, false).add("far", 2_000_000_000);
      twins.apply(
          Formats.codec(""),
          writer ->
              writer.addDocument(
                  List.of(tokens.field("f", IndexOptions.DOCS_AND_FREQS_AND_POSITIONS))));
      try (DirectoryReader reader = DirectoryReader.open(twins.ours)) {
        FieldStats.Size map =
            FieldStats.of(getOnlyLeafReader(reader), "f").size().children().stream()
                .filter(part -> part.name().equals("position map"))
                .findFirst()
                .orElseThrow();
        assertTrue(map.toString(), map.bytes() <= 16);
      }
    }
  }

  public void testOneTermManyTimesAtOnePosition() throws IOException {
    TokenList tokens = new TokenList();
    for (int i = 0; i < 5000; i++) {
      tokens.add(new BytesRef("a"), i == 0 ? 5 : 0, i, i + 1, new BytesRef(Integer.toString(i)));
    }
    check(tokens, new TokenList().add("a", 1));
  }

  public void testOneSymbolVocabulary() throws IOException {
    TokenList tokens = new TokenList();
    for (int i = 0; i < 70_000; i++) {
      tokens.add("a", 1);
    }
    check(new TokenList().add("a", 1));
    try (Twins twins = new Twins()) {
      twins.apply(Formats.codec(""), writer -> writer.addDocument(List.of(tokens.field("f", ALL))));
    }
  }

  public void testOffsetsThatOverlapShrinkAndReachTheLimit() throws IOException {
    BytesRef a = new BytesRef("a");
    BytesRef z = new BytesRef("z");
    int max = Integer.MAX_VALUE;
    check(
        new TokenList()
            .add(z, 1, 0, max, null)
            .add(a, 0, 5, 5, null)
            .add(a, 1, 5, 900, null)
            .add(z, 1, 6, 7, null),
        new TokenList().add(z, 1, 3, 4, null).add(a, 0, max - 1, max - 1, null));
  }

  public void testLargePayloads() throws IOException {
    byte[] bytes = new byte[300_000];
    random().nextBytes(bytes);
    TokenList tokens = new TokenList();
    for (int length : new int[] {0, 299_000, 1, 0, 65_536}) {
      tokens.add(new BytesRef("a"), 1, 0, 0, new BytesRef(bytes, 17, length));
    }
    check(tokens);
  }

  public void testBinaryEmptyLongestAndPrefixChainTerms() throws IOException {
    TokenList tokens = new TokenList();
    for (byte value : new byte[] {0, 1, (byte) 0xFF}) {
      byte[] bytes = new byte[IndexWriter.MAX_TERM_LENGTH];
      Arrays.fill(bytes, value);
      for (int length = 0; length < 70; length++) {
        tokens.add(new BytesRef(bytes, 0, length), 1, 0, 0, null);
      }
      tokens.add(new BytesRef(bytes), 1, 0, 0, null);
      tokens.add(new BytesRef(bytes, 0, bytes.length - 1), 1, 0, 0, null);
    }
    check(tokens);
  }

  public void testDocumentsWithoutTokens() throws IOException {
    TokenList[] documents = new TokenList[200];
    Arrays.fill(documents, new TokenList());
    check(documents);
    documents[random().nextInt(200)] = new TokenList().add("a", 1);
    check(documents);
  }

  public void testEmptyValuesBetweenGaps() throws IOException {
    try (Analyzer analyzer =
            new Analyzer() {
              @Override
              protected TokenStreamComponents createComponents(String field) {
                return new TokenStreamComponents(new WhitespaceTokenizer());
              }

              @Override
              public int getPositionIncrementGap(String field) {
                return 100;
              }
            };
        Directory directory = newDirectory()) {
      IndexWriterConfig config =
          new IndexWriterConfig(analyzer).setCodec(Formats.codec(Formats.random(random())));
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        writer.addDocument(
            List.of("", "a b", "", "", "a", "").stream()
                .map(value -> new TextField("f", value, Field.Store.NO))
                .toList());
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        TokenSequence tokens = TokenSequence.open(getOnlyLeafReader(reader), "f");
        assertEquals(
            List.of(100, 101, 402),
            List.of(tokens.position(0), tokens.position(1), tokens.position(2)));
      }
    }
  }

  public void testFieldWhoseDocumentsAreAllDeleted() throws IOException {
    try (Twins twins = new Twins()) {
      twins.apply(
          writer -> {
            writer.addDocument(
                List.of(
                    new StringField("id", "x", Field.Store.NO),
                    new TokenList().add("a", 1).field("f", ALL)));
            writer.addDocument(List.of(new StringField("id", "y", Field.Store.NO)));
          });
      twins.apply(writer -> writer.deleteDocuments(new Term("f", "a")));
      for (int merge = 0; merge < 2; merge++) {
        twins.apply(
            writer -> {
              writer.addDocument(List.of(new StringField("id", "z", Field.Store.NO)));
              writer.forceMerge(1);
            });
      }
    }
  }

  public void testNegativeNorms() throws IOException {
    Similarity negative =
        new Similarity() {
          @Override
          public long computeNorm(FieldInvertState state) {
            return -state.getLength();
          }

          @Override
          public SimScorer scorer(
              float boost, CollectionStatistics field, TermStatistics... terms) {
            throw new UnsupportedOperationException();
          }
        };
    TokenList[] documents = new TokenList[600];
    Arrays.setAll(documents, doc -> TokenList.random(random(), 1 + doc % 9, 2, false, false));
    try (Twins twins = new Twins(newDirectory(), config -> config.setSimilarity(negative))) {
      check(twins, ALL, documents);
    }
  }

  public void testPostingsAreNotReusedAcrossSegments() throws IOException {
    try (Twins twins = new Twins()) {
      for (int gap = 1; gap <= 3; gap++) {
        TokenList tokens = new TokenList().add("a", gap);
        twins.apply(writer -> writer.addDocument(List.of(tokens.field("f", ALL))));
      }
      try (DirectoryReader reader = DirectoryReader.open(twins.ours)) {
        PostingsEnum postings = MultiTerms.getTermPostingsEnum(reader, "f", new BytesRef("a"));
        for (int segment = 0; segment < 3; segment++) {
          TermsEnum terms = reader.leaves().get(segment).reader().terms("f").iterator();
          terms.next();
          postings = terms.postings(postings, PostingsEnum.ALL);
          assertEquals(0, postings.nextDoc());
          assertEquals(segment, postings.nextPosition());
        }
      }
    }
  }
}
